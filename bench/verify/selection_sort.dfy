// The Dafny twin of selection_sort.whiley.

method LeastFrom(items: array<int>, start: int) returns (least: int)
  requires 0 <= start < items.Length
  ensures start <= least < items.Length
  ensures forall i :: start <= i < items.Length ==> items[least] <= items[i]
{
  least := start;
  var next := start + 1;
  while next < items.Length
    invariant start <= least < next <= items.Length
    invariant forall i :: start <= i < next ==> items[least] <= items[i]
  {
    if items[next] < items[least] {
      least := next;
    }
    next := next + 1;
  }
}

method Sort(items: array<int>)
  modifies items
  ensures forall i, j :: 0 <= j < i < items.Length ==> items[j] <= items[i]
{
  var next := 0;
  while next < items.Length
    invariant 0 <= next <= items.Length
    invariant forall i, j :: 0 <= j < i < items.Length && j < next ==> items[j] <= items[i]
  {
    var least := LeastFrom(items, next);
    items[next], items[least] := items[least], items[next];
    next := next + 1;
  }
}
