(&int)[] registry = []

method test():
    &int cell = new 1
    registry = [cell]
    for i in 0..|registry|:
        if i < |registry|:
            *(registry[i]) = 0
    int y = 1 / (*cell) // fails: E711 // unproved: E728
