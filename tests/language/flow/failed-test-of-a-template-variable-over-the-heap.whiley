// The value is held as a `T`, but an alias has broken that type: it must not be read as an `int`.
type Positive is (&int p) where *p > 0

method number_in<T>(T|int x, &int cell) -> int:
    *cell = 0
    if x is T: // fails: E702 // warning: E718
        return 0
    return x

method test():
    &int cell = new 1
    int n = number_in<Positive>((Positive) cell, cell)
