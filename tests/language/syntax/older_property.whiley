property even(int x) where x % 2 == 0

property digit(int x)
where x >= 0
where x <= 9

method test():
    assert even(4) && !even(5)
    assert digit(9) && !digit(10)
