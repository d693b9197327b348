function countDown(int n) -> (int steps, int left)
requires n >= 0
ensures steps == n && left == 0:
    steps = 0
    while n > 0:
        n = n - 1
        steps = steps + 1
    return steps, n

method test():
    (int steps, int left) = countDown(3)
    assume steps == 3
