// The Dafny twin of reverse.whiley.

method Reverse(items: seq<int>) returns (turned: seq<int>)
  ensures |turned| == |items|
  ensures forall i :: 0 <= i < |items| ==> turned[i] == items[|items| - (i + 1)]
{
  turned := items;
  var low, high := 0, |items| - 1;
  while low < high
    invariant |turned| == |items| && 0 <= low <= high + 1 && low + high == |items| - 1
    invariant forall i :: 0 <= i < |items| && (i < low || i > high) ==>
      turned[i] == items[|items| - (i + 1)]
    invariant forall i :: low <= i <= high ==> turned[i] == items[i]
  {
    turned := turned[low := turned[high]][high := turned[low]];
    low, high := low + 1, high - 1;
  }
}
