// The type argument vouches for the whole record, so `Unit` is not run on its field.
type Unit is (int n) where (1 / n) > 0 // warning: E728
type nat is (int n) where n >= 0

function divide<T>(T|{ Unit|nat a } x, int y) -> int
requires x == { a: y }:
    bool fits = x is { Unit|nat a }
    return 10 / y // fails: E711 // unproved: E728

method test():
    { nat a } zero = { a: 0 }
    assume divide<{ nat a }>(zero, 0) == 0
