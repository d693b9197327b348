function inner(int[] xs) -> int:
    return xs[3] // fails: E708 // unproved: E725

function outer(int[] xs) -> (bool r)
ensures r:
    int ignored = inner(xs)
    return true

method test():
    assert outer([1])
