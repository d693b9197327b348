type Positive is (&int p) where *p > 0

method read(Positive p) -> int:
    return 10 / (*p)

method test():
    Positive p = new 1
    &int alias = p
    assume *p == 1
    *alias = 0
    int fault = read(p) // fails: E702
