// verifies
unsafe function reckless(int x) -> (int r)
ensures r > 0:
    return x

method test():
    assert reckless(0) > 0 // fails: E701
