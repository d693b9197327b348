function loop(int x) -> (bool r)
requires loop(x)
ensures r:
    return true

method start():
    bool b = loop(0) // unproved: E716
