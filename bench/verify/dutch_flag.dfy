// The Dafny twin of dutch_flag.whiley.

type Colour = c: int | 0 <= c <= 2

method Arrange(items: array<Colour>)
  modifies items
  ensures forall i, j :: 0 <= j < i < items.Length ==> items[j] <= items[i]
{
  var red, white, blue := 0, 0, items.Length;
  while white < blue
    invariant 0 <= red <= white <= blue <= items.Length
    invariant forall i :: 0 <= i < red ==> items[i] == 0
    invariant forall i :: red <= i < white ==> items[i] == 1
    invariant forall i :: blue <= i < items.Length ==> items[i] == 2
  {
    if items[white] == 0 {
      items[red], items[white] := items[white], items[red];
      red, white := red + 1, white + 1;
    } else if items[white] == 1 {
      white := white + 1;
    } else {
      blue := blue - 1;
      items[white], items[blue] := items[blue], items[white];
    }
  }
}
