method test():
    &int cell = new 1
    { int tag, ... } box = { tag: 0, hidden: cell }
    for i in 0..1:
        if box is { int tag, &int hidden }:
            *(box.hidden) = 0
    int y = 1 / (*cell) // fails: E711 // unproved: E728
