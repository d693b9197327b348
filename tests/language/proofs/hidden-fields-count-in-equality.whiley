function same({ int x, ... } p, { int x, ... } q)
requires p.x == q.x:
    assert p == q // unproved: E722
