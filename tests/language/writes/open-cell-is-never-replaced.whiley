method replace<T>(&T cell, T value):
    *cell = value // error: E611

method f(&{int x, int y} point):
    &{int x, ...} open = point
    replace<{int x, ...}>(open, {x: 1})
