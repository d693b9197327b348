// The Dafny twin of merge.whiley.

predicate IsSorted(items: seq<int>) {
  forall i, j :: 0 <= j < i < |items| ==> items[j] <= items[i]
}

method Merge(left: seq<int>, right: seq<int>) returns (merged: array<int>)
  requires IsSorted(left) && IsSorted(right)
  ensures merged.Length == |left| + |right| && IsSorted(merged[..])
{
  merged := new int[|left| + |right|];
  var l, r := 0, 0;
  while l + r < merged.Length
    invariant 0 <= l <= |left| && 0 <= r <= |right|
    invariant forall i, j :: 0 <= j < i < l + r ==> merged[j] <= merged[i]
    invariant l < |left| ==> forall i :: 0 <= i < l + r ==> merged[i] <= left[l]
    invariant r < |right| ==> forall i :: 0 <= i < l + r ==> merged[i] <= right[r]
  {
    if r == |right| || (l < |left| && left[l] <= right[r]) {
      merged[l + r] := left[l];
      l := l + 1;
    } else {
      merged[l + r] := right[r];
      r := r + 1;
    }
  }
}
