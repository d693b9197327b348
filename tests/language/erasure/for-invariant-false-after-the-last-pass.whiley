function last(int[] xs) -> int
requires |xs| > 0:
    int next = 0
    for i in 0..|xs| where next == i && next < |xs|: // unproved: E721
        next = next + 1
    return xs[next] // fails: E708 // unproved: E725

method test():
    int y = last([1, 2])
