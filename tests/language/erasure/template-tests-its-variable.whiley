type nat is (int n) where n >= 0

function count<T>(T|int item) -> int:
    if item is T:
        return 1
    return 0

method test():
    int y = 1 / ((count<nat>(-1) - count<int>(-1)) + 1) // fails: E711 // unproved: E728
