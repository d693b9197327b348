// options: --casts=explicit
type nat is (int n) where n >= 0
type Size is {int width} where width > 0

method f(nat n, Size size):
    nat literal = 1 // error: E400
    nat[] elements = [n, n + 1] // error: E400
    Size plain = {width: 1} // error: E400
    Size updated = size{width := 2} // error: E400
    {int width, ...} open = size // error: E400
    function()->(nat) lambda = &(-> 3) // error: E400
    Size named = Size{width: 1}
    nat cast = (nat) n + 1
    size.width = 3
