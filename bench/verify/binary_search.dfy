// The Dafny twin of binary_search.whiley.

method Search(items: seq<int>, key: int) returns (index: int)
  requires forall i, j :: 0 <= j < i < |items| ==> items[j] <= items[i]
  ensures index >= 0 ==> index < |items| && items[index] == key
  ensures index < 0 ==> forall i :: 0 <= i < |items| ==> items[i] != key
{
  var low, high := 0, |items|;
  while low < high
    invariant 0 <= low <= high <= |items|
    invariant forall i :: 0 <= i < |items| && (i < low || i >= high) ==> items[i] != key
  {
    var middle := (low + high) / 2;
    if items[middle] < key {
      low := middle + 1;
    } else if items[middle] > key {
      high := middle;
    } else {
      return middle;
    }
  }
  return -1;
}
