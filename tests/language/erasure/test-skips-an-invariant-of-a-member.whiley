// Where T is `int` the test is true without running `Unit`, so it shows nothing of `x`.
type Unit is (int n) where (1 / n) > 0 // warning: E728

function divide<T>(int|T x, int y) -> int
requires x == y:
    bool is_either = x is Unit|T
    return 10 / y // fails: E711 // unproved: E728

method test():
    assume divide<int>(0, 0) == 0
