type Shape is {Colour colour} // error: E407

function area(Shape s) -> int:
    return s.width * 2

function twice(int x) -> int:
    Shape s = x
    return area(s) + true

function other() -> int:
    return false // error: E400
