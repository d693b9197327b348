type nat is (int n) where n >= 0
type OnInt is function(int)->(int)

function half(nat n) -> int:
    return n / 2

method test():
    OnInt f = (OnInt) &half // fails: E702
    assume f(8) == 4
    int fault = f(-8)
