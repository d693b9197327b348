type Positive is (&int p) where *p > 0
type Only<T> is (T|int x) where x is T

method spoil(Only<Positive> x, &int cell):
    *cell = 0
    assert x is Positive // fails: E705 // unproved: E722

method test():
    &int cell = new 1
    spoil((Only<Positive>) ((Positive) cell), cell) // unproved: E716
