function half(int x) -> int
requires (x % 2) == 0:
    return x / 2

function opaque(int x) -> int:
    return 2

function doubtful(int x) -> (int r)
ensures half(opaque(x)) == half(opaque(x)): // warning: E716
    return 0

function wrong(int x) -> (int r)
ensures half(x) == half(x): // unproved: E716
    return 0
