// A linear loop computes the doubly recursive definition of the Fibonacci numbers.

property fibonacci(int n) -> int
requires n >= 0:
    if n < 2:
        return n
    else:
        return fibonacci(n - 1) + fibonacci(n - 2)

function iterate(int n) -> (int result)
requires n >= 0
ensures result == fibonacci(n):
    int current = 0
    int next = 1
    int i = 0
    while i < n where 0 <= i && i <= n && current == fibonacci(i) && next == fibonacci(i + 1):
        current, next = next, current + next
        i = i + 1
    return current
