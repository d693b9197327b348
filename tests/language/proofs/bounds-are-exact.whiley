function edges(int[] xs, int i, int j) -> int
requires 0 < i && i < 10 && |xs| > 9 && (j + 1) < i:
    assert (j + 2) <= i
    assert (j + 2) < i // unproved: E722
    int first = xs[i - 1]
    int before = xs[i - 2] // unproved: E724
    return xs[i + 1] // unproved: E725
