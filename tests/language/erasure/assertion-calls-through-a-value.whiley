function invert(int x) -> int:
    return 1 / x // fails: E711 // unproved: E728

method test():
    function(int)->(int) f = &invert
    assert f(0) == f(0)
