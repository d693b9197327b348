// verifies
property total(int[] xs, int n) -> (int r)
requires 0 <= n && n <= |xs|:
    if n == 0:
        return 0
    else:
        return total(xs, n - 1) + xs[n - 1]

function total_is_not_negative(int[] xs, int n)
requires 0 <= n && n <= |xs| && all { i in 0..n | xs[i] >= 0 }
ensures total(xs, n) >= 0:
    if n > 0:
        total_is_not_negative(xs, n - 1)

function add_up(int[] xs) -> (int sum)
ensures sum == total(xs, |xs|):
    sum = 0
    for i in 0..|xs| where sum == total(xs, i):
        sum = sum + xs[i]
    return sum

function known_by_equality(int[] xs)
requires xs == [1, 2, 3]:
    assert total(xs, 3) == 6

method test():
    assert total([1; 40], 40) == 40
