type Positive is (&int p) where *p > 0

method invert(Positive p, &int q) -> int:
    *q = 0
    return 1 / (*p) // fails: E711 // unproved: E728

method test():
    &int cell = new 1
    int y = invert((Positive) cell, cell)
