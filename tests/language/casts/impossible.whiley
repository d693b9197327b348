type nat is (int n) where n >= 0

method step(int x) -> int:
    return x

method f(int i, &int p, {&int cell} holder, &nat q):
    bool b = (bool) i // error: E400
    &nat narrow = (&nat) p // error: E400
    &int wide = (&int) q // error: E400
    {&nat cell} deep = ({&nat cell}) holder // error: E400
    function(int)->(int) pure = (function(int)->(int)) &step // error: E400
