function kind(int x) -> int:
    return 1

function kind(int|null x) -> int:
    return 2

function last(int count) -> int:
    int|null latest = 0
    for i in 0..count:
        latest = i
    return latest + 1

method test():
    int plain = 1
    int|null copy = plain
    int|null literal = 1
    assume last(3) == 3
    assume kind(copy) == 2 && kind(literal) == 1
    assume copy != null && !(copy is null)
