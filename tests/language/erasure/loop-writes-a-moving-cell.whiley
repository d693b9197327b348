method test():
    &int first = new 1
    &int second = new 1
    &int target = first
    for i in 0..2:
        *target = 0
        target = second
    int y = 1 / (*second) // fails: E711 // unproved: E728
