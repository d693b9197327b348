type Cursor is {int[] xs, int i} where 0 <= i && i < |xs|
type Floor is {&Cursor cursor, int k} where cursor->xs[cursor->i] >= k

method test():
    &Cursor p = new Cursor{xs: [1], i: 0}
    Floor floor = {cursor: p, k: 0}
    floor.k, p->i = 0, 100000000 // fails: E702
