property positive(&int p) -> (bool r):
    return *p > 0

method invert(&int p, &int q) -> int
requires positive(p):
    *q = 0
    assert positive(p) // fails: E705 // unproved: E722
    return 1 / (*p)

method test():
    &int cell = new 1
    int y = invert(cell, cell)
