// verifies
// One argument shrinks at each call, but never the same one twice running.
function swap(int a, int b) -> (bool r)
requires a >= 0 && b >= 0 && a != b
ensures r:
    return swap(b, a) // fails: E712

method test():
    assert swap(1, 0)
