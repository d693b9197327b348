// `Alike` reads the heap only through its test. Its broken value must not be read as an `int`.
type Positive is (&int p) where *p > 0
type Alike is (&int p) where p is Positive

method number_in(Alike|int x, &int cell) -> int:
    *cell = 0
    if x is Alike: // fails: E702
        return 0
    return x

method test():
    &int cell = new 1
    int n = number_in((Alike) cell, cell)
