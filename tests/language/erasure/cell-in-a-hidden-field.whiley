type Box is { &int shown, ... }

method clear(Box box):
    if box is { &int shown, &int hidden }:
        *(box.hidden) = 0

method test():
    &int cell = new 1
    clear({ shown: new 1, hidden: cell })
    int y = 1 / (*cell) // fails: E711 // unproved: E728
