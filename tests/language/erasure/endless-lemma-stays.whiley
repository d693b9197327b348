// verifies
function absurd(int x) -> (bool r)
ensures false:
    return absurd(x) // fails: E712

method test():
    assert absurd(0)
    int y = 1 / 0
