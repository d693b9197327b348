// The reference is widened as it is passed, though no expression has the wider type.
method replace<T>(&T cell, T value):
    *cell = value // error: E611

method reset(&{int x, ...} open):
    replace<{int x, ...}>(open, {x: 1})

function narrower() -> method(&{int x, int y}):
    return &reset
