function ratio(int d) -> int:
    for i in 0..0 where d != 0: // unproved: E720
        skip
    return 1 / d // fails: E711 // unproved: E728

method test():
    int y = ratio(0)
