type OfInt is function(int)->(int)
type OfBool is function(bool)->(int)
type WithX is &{int x, ...}
type WithY is &{int y, ...}

function both(int|bool x) -> int:
    return 1

function is_of_int(OfInt|OfBool f) -> bool:
    return f is OfInt

function first_is_of_int((OfInt|OfBool)[] fs) -> bool
requires |fs| > 0:
    return is_of_int(fs[0])

function hides_of_int({int x, ...} r) -> bool:
    return r is {int x, OfInt f}

function is_with_x(WithX|WithY p) -> bool:
    return p is WithX

method test():
    OfInt f = &both
    OfBool g = &both
    assume is_of_int(f) && !is_of_int(g)
    OfBool[] gs = [&both]
    assume !first_is_of_int(gs)
    {int x, OfInt f} with_f = {x: 1, f: f}
    {int x, OfBool f} with_g = {x: 1, f: g}
    assume hides_of_int(with_f) && !hides_of_int(with_g)
    &{int x, int y} cell = new {x: 1, y: 2}
    WithX by_x = cell
    WithY by_y = cell
    assume is_with_x(by_x) && !is_with_x(by_y)
