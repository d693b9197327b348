// Bisection finds the integer square root.

function square_root(int n) -> (int root)
requires n >= 0
ensures (root * root) <= n && n < ((root + 1) * (root + 1)):
    int low = 0
    int high = n + 1
    while (low + 1) < high where 0 <= low && low < high && (low * low) <= n && n < (high * high):
        int middle = (low + high) / 2
        if (middle * middle) <= n:
            low = middle
        else:
            high = middle
    return low
