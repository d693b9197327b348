// The Dafny twin of insertion_sort.whiley.

method Sort(items: array<int>)
  modifies items
  ensures forall i, j :: 0 <= j < i < items.Length ==> items[j] <= items[i]
{
  var next := 0;
  while next < items.Length
    invariant 0 <= next <= items.Length
    invariant forall i, j :: 0 <= j < i < next ==> items[j] <= items[i]
  {
    var hole := next;
    while hole > 0 && items[hole - 1] > items[hole]
      invariant 0 <= hole <= next
      invariant forall i, j :: 0 <= j < i <= next && i != hole ==> items[j] <= items[i]
    {
      items[hole - 1], items[hole] := items[hole], items[hole - 1];
      hole := hole - 1;
    }
    next := next + 1;
  }
}
