// options: --casts=insert
type nat is (int n) where n >= 0
type Loose is function(int)->(int)
type Tight is function(int)->(nat)

function echo(int x) -> int:
    return x

function tighten({Loose[] all_of, Loose|null one} loose) -> {Tight[] all_of, Tight|null one}:
    return loose // fails: E702

method test():
    {Tight[] all_of, Tight|null one} tight = tighten({all_of: [&echo, &echo], one: &echo})
    Tight second = tight.all_of[1]
    Tight|null one = tight.one
    assume one is Tight && one(3) == 3
    assume second(4) == 4
    int fault = second(-4)
