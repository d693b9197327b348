function absurd(int x) -> (int r)
ensures false:
    return absurd(x)

function ratio(int d) -> int:
    if d > 0 && absurd(d) > 0:
        return 0
    return 1 / d // fails: E711 // unproved: E728

method test():
    int y = ratio(0)
