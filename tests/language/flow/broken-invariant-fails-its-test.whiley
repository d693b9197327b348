type Positive is (&int p) where *p > 0

method f(Positive|int x) -> int:
    if x is Positive:
        return 0
    return x // error: E400
