property small(int x)
where x >= 0
where x < 10

function digit(int x) -> int
requires small(x):
    return x

method test():
    assume digit(9) == 9
    int fault = digit(10) // fails: E700
