// verifies
// Each argument shrinks at one of the calls, but neither shrinks at both.
function bounce(int a, int b) -> (bool r)
requires a >= 0 && b >= 0
ensures r:
    if a > 0:
        return bounce(a - 1, b + 1) // fails: E712
    else if b > 0:
        return bounce(a + 1, b - 1)
    return true

method test():
    assert bounce(1, 0)
