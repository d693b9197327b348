type Span is { int low, int high } where low <= high

method cross(&Span p, &Span q):
    if q->low <= 1 && p->high >= 5:
        p->low, q->high = 5, 1 // fails: E702 // unproved: E718

method test():
    &Span s = new Span{ low: 0, high: 9 }
    cross(s, s)
