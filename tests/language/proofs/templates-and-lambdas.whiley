// verifies
function swap<T>(T[] items, int i, int j) -> (T[] r)
requires 0 <= i && i < |items| && 0 <= j && j < |items|
ensures |r| == |items| && r[i] == items[j] && r[j] == items[i]:
    items[i], items[j] = items[j], items[i]
    return items

function twice(function(int)->(int) f, int x) -> (int r)
ensures r == f(f(x)):
    return f(f(x))

method test():
    assert swap([1, 2], 0, 1) == [2, 1]
    int step = 3
    assert twice(&(int x -> x + step), 1) == 7
