type Span is { int low, int high, int[] marks } where low <= high

method zero() -> int:
    return 0

method widen(&Span s):
    if |s->marks| > 0:
        s->low, s->marks[zero() * 0] = 9, 1 // fails: E702 // unproved: E718

method test():
    widen(new Span{ low: 0, high: 1, marks: [0] })
