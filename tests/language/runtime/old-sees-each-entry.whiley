// Nested methods each see the heap as it was when they were entered.
int total = 0

variant grew(&int counter, int by)
where *counter == old(*counter) + by

method step(&int counter)
ensures grew(counter, 1) && total == old(total) + 1:
    *counter = *counter + 1
    total = total + 1

method steps(&int counter, &(int[]) marks, int count)
requires count >= 0 && |*marks| > 0
ensures grew(counter, count) && old((*marks)[0]) == 0:
    for i in 0..count where *counter == old(*counter) + i:
        step(counter)
        &int fresh = new i
        step(fresh)
        (*marks)[0] = *fresh

method test():
    &int counter = new 10
    &(int[]) marks = new [0]
    steps(counter, marks, 3)
    assume *counter == 13 && total == 6 && *marks == [3]
