method twins() -> (&int first, &int second):
    &int cell = new 1
    return cell, cell

method test():
    (&int p, &int q) = twins()
    *p = 1
    *q = 0
    int y = 1 / (*p) // fails: E711 // unproved: E728
