function orZero(int|null x) -> int:
    if x != null:
        return x
    return 0

function twiceTested(int|null x) -> bool:
    return x != null && x is int && x > 0

function nullFirst(int|null x) -> int:
    if null == x:
        return -1
    return x + 1

method test():
    assume orZero(4) == 4 && orZero(null) == 0
    assume twiceTested(1) && !twiceTested(null)
    assume nullFirst(null) == -1 && nullFirst(1) == 2
