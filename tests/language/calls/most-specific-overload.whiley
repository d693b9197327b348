type nat is (int n) where n >= 0

function pick(int|null x) -> int:
    return 1

function pick(int x) -> int:
    return 2

function pick<T>(T x) -> int:
    return 3

function zero() -> int:
    return 0

function zero() -> bool:
    return false

method test():
    int i = zero()
    bool b = zero()
    assume pick(null) == 1 && pick(i) == 2 && pick(b) == 3
