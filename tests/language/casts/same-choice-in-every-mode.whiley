// options: --casts=insert
type nat is (int n) where n >= 0

function kind(int x) -> int:
    return 1

function kind(nat x) -> int:
    return 2

method test():
    int i = 5
    assume kind(i) == 1 && kind(5) == 2
