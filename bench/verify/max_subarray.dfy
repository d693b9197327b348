// The Dafny twin of max_subarray.whiley.

function Sum(items: seq<int>, start: int, end: int): int
  requires 0 <= start <= end <= |items|
{
  if start == end then 0 else Sum(items, start, end - 1) + items[end - 1]
}

method BestSegment(items: seq<int>) returns (start: int, end: int)
  ensures 0 <= start <= end <= |items|
  ensures forall i, j :: 0 <= i <= j <= |items| ==> Sum(items, i, j) <= Sum(items, start, end)
{
  start, end := 0, 0;
  var best, tailStart, tail, next := 0, 0, 0, 0;
  while next < |items|
    invariant 0 <= tailStart <= next <= |items|
    invariant 0 <= start <= end <= next
    invariant tail == Sum(items, tailStart, next) && best == Sum(items, start, end)
    invariant forall i :: 0 <= i <= next ==> Sum(items, i, next) <= tail
    invariant forall i, j :: 0 <= i <= j <= next ==> Sum(items, i, j) <= best
  {
    tail := tail + items[next];
    next := next + 1;
    if tail < 0 {
      tailStart, tail := next, 0;
    } else if tail > best {
      start, end, best := tailStart, next, tail;
    }
  }
}
