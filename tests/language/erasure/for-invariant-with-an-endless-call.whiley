// The invariant is proved from a call that never returns, and that no run makes.
function absurd(int x) -> (bool r)
ensures false:
    return absurd(x)

function ratio(int d) -> int:
    for i in 0..0 where absurd(i):
        skip
    return 1 / d // fails: E711 // unproved: E728

method test():
    int y = ratio(0)
