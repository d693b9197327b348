// verifies
type Point is { int x, int[] tags }

function arrays(int[] xs, int[] ys, int i)
requires |xs| == |ys| && all { k in 0..|xs| | xs[k] == ys[k] }
requires 0 <= i && i < |xs|:
    assert xs == ys
    assert xs[i := xs[i]] == xs
    assert [i; 0] == [i + 1; 0]
    assert [i; 2] == [i, i]

function records(Point p, Point q)
requires p.x == q.x && |p.tags| == 0 && |q.tags| == 0:
    assert p == q
    assert p{x := 1} == { x: 1, tags: [] }
