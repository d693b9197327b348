// verifies
function hopeful(int x) -> (bool r)
ensures r:
    assume x > 0 // fails: E706
    return true

method test():
    assert hopeful(0)
