// The Dafny twin of square_root.whiley.

method SquareRoot(n: int) returns (low: int)
  requires n >= 0
  ensures low * low <= n < (low + 1) * (low + 1)
{
  low := 0;
  var high := n + 1;
  while low + 1 < high
    invariant 0 <= low < high && low * low <= n < high * high
  {
    var middle := (low + high) / 2;
    if middle * middle <= n {
      low := middle;
    } else {
      high := middle;
    }
  }
}
