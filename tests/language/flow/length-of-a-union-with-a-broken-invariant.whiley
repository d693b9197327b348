type Positive is (&int p) where *p > 0

method test():
    &int cell = new 1
    (Positive[]|bool[])[] rows = [[(Positive) cell]]
    *cell = 0
    assume |rows[0]| == 1
