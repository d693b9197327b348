type Positive is (&int p) where *p > 0

method inner<T>(T x, &int cell):
    *cell = 0
    assert x is T // fails: E705 // unproved: E722

method outer<S>(S x, &int cell):
    inner<S[]>([x], cell)

// Here `T` only ever stands for plain data.
function number_in<T>(T|int x) -> int:
    if x is T:
        return 0
    assert x is int
    return x

method test():
    &int cell = new 1
    int n = number_in<bool>(3)
    outer<Positive>((Positive) cell, cell)
