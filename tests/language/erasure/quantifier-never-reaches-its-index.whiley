// The clause is met at 0, so it says nothing about the later indices being in bounds.
function second(int[] xs, int n) -> int
requires n > 1 && some { i in 0..n | xs[i] == 7 }:
    return xs[1] // fails: E708 // unproved: E725

unsafe method test():
    int y = second([7], 2)
