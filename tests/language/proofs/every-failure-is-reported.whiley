function risky(int[] xs, int i, int d) -> int:
    int x = xs[i] // unproved: E724 E725
    int[] ys = [x; i - 1] // unproved: E726
    return x / d // unproved: E728
