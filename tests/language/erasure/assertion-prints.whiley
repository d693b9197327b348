// prints: seen
// verifies
function noisy() -> (bool r)
ensures r:
    debug "seen\n"
    return true

method test():
    assert noisy()
