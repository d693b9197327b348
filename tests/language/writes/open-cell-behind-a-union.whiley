// The union means the same as `Open`, so a cell with more fields can be seen through it.
type Open is {int x, ...}
type Same is Open|{int x, int z, ...}

method f(&{int x, int y} point, Open value):
    &Open open = point
    &Same same = open
    *same = value // error: E611
