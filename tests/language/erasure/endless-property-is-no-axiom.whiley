// As an axiom, this definition would be a contradiction, and would prove the divisor.
property paradox(int x) -> (bool r):
    return !paradox(x)

function ratio(int d, bool asks) -> int:
    if asks:
        assert paradox(d)
    return 1 / d // fails: E711 // unproved: E728

method test():
    int y = ratio(0, false)
