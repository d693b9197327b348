type Cursor is {int[] items, int at, int floor}
where 0 <= at && at < |items|
where items[at] >= floor

method test():
    &Cursor p = new {items: [1], at: 0, floor: 0}
    &Cursor q = p
    p->floor, q->at = 1, 100000000 // fails: E702
