function walk(int[] xs) -> int
requires |xs| > 1:
    int i = 0
    int step = 1
    while i < |xs|:
        int x = xs[i] // fails: E707 // unproved: E724
        i = i + step
        step = step - 3
    return i

method test():
    int y = walk([1, 2])
