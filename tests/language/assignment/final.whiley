final int[] TABLE = [1]

method writes(final int fixed, final &int cell, bool b):
    fixed = 1 // error: E606
    TABLE[0] = 2 // error: E606
    *cell = 3
    for i in 0..2:
        i = 0 // error: E606
    final int once
    if b:
        once = 1
    else:
        once = 2
    final int twice
    int other
    if b:
        (twice, other) = (1, 2)
    twice = 3 // error: E606

function after_a_loop_that_leaves(bool b):
    final int x
    while b:
        x = 1
        break
    x = 2 // error: E606
