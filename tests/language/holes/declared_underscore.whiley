// A type called `_` is an ordinary type.
type _ is bool

function negate(_ x) -> _:
    return 1 // error: E400
