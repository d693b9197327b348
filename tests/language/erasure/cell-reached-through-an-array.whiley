method clear((&int)[] cells):
    for i in 0..|cells|:
        *(cells[i]) = 0

method test():
    &int cell = new 1
    clear([new 2, cell])
    int y = 1 / (*cell) // fails: E711 // unproved: E728
