type nat is (int n) where n >= 0
type Loose is function(int)->(int)
type Tight is function(int)->(nat)

function echo(int x) -> int:
    return x

method test():
    Loose f = &echo
    for i in 0..100000:
        f = (Tight) f
    assume f(3) == 3 && f == &echo
