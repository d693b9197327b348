function needs(int[] xs) -> int
requires xs[0] >= 0 || xs[0] < 0: // fails: E708
    return 0

method test():
    int y = needs([]) // unproved: E716
