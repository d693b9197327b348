function one() -> (int r):
    do:
        return 1
    while r > 0 where r < 2

method test():
    int never_set
    do:
        break
    while never_set > 0
    assume one() == 1
