// The run never calls `absurd`, since the first point settles the answer.
function absurd(int x) -> (bool r)
ensures false:
    return absurd(x)

function ratio(int n, int d) -> int
requires n > 1 && some { i in 0..n | i == 0 || absurd(i) }:
    return 1 / d // fails: E711 // unproved: E728

method test():
    int y = ratio(5, 0)
