// The second field can decide the test, so `Endless` may never be run on the first.
function spin(int n) -> (bool r)
ensures false:
    return spin(n)

type Endless is (int n) where spin(n)

function divide({ int a, int b }|{ int a, bool b } x, int y) -> int:
    if x is { Endless a, bool b }:
        return 1
    return 10 / y // unproved: E728
