// The Dafny twin of fibonacci.whiley.

function Fibonacci(n: int): int
  requires n >= 0
{
  if n < 2 then n else Fibonacci(n - 1) + Fibonacci(n - 2)
}

method Iterate(n: int) returns (current: int)
  requires n >= 0
  ensures current == Fibonacci(n)
{
  current := 0;
  var next, i := 1, 0;
  while i < n
    invariant 0 <= i <= n && current == Fibonacci(i) && next == Fibonacci(i + 1)
  {
    current, next := next, current + next;
    i := i + 1;
  }
}
