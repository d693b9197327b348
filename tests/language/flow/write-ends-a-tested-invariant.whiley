// The loop's invariant narrows `x` to its record, whose field can be written freely.
type Positive is ({int f}|null p) where p == null || p.f > 0

function kind(Positive p) -> int:
    return 1

function kind(bool b) -> int:
    return 2

function f({int f}|null|bool x) -> int:
    if x is Positive:
        for i in 0..1 where x != null:
            x.f = -1
            return kind(x) // error: E400
    return 0
