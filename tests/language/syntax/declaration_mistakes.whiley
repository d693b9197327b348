public private type Twice is int // error: E311
type Same<T, T> is T // error: E312
type Empty<> is int // error: E317
type Members is int|null|(int) // error: E401
type Fields is {int a, bool a} // error: E315
function clash<T>(int T): // error: E316
    skip
function pure(&int p) -> (int r)
ensures r == old(*p): // error: E320
    return 0
