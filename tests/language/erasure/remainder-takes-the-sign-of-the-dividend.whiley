function pick(int[] xs, int n) -> int
requires |xs| == 3:
    return xs[n % 3] // fails: E707 // unproved: E724

method test():
    int y = pick([1, 2, 3], -1)
