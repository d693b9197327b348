// No reference shows in `Positive`, but the function that it holds can have captured one.
type Positive is (function()->(int) f) where f() > 0

property contents(&int cell) -> int:
    return *cell

method number_in(Positive|int x, &int cell) -> int:
    *cell = 0
    if x is Positive: // fails: E702
        return 0
    return x

method test():
    &int cell = new 1
    Positive f = &( -> contents(cell))
    int n = number_in(f, cell)
