final int SIZE = 4

type Cells is (int|null)[]

function split(int x) -> (int, int):
    return x, -x

function same(int x) -> (int):
    return x

method test():
    (int, int) pair = split((SIZE) + 1)
    (int a, int b) = pair
    Cells cells = [(null), (SIZE) * 2]
    assume a == 5 && b == -5 && cells[1] == same(8)
