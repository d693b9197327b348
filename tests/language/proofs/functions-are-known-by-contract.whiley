function zero() -> int:
    return 0

function same(int x) -> int:
    return x

method test():
    assert same(1) == same(1)
    assert zero() == 0 // unproved: E722
