int counter = 0

method tick() -> int:
    counter = counter + 1
    return counter

variant unchanged(&int p) where *p == old(*p)

function f(&int p) -> int:
    int a = tick() // error: E608
    &int b = new 1 // error: E607
    int c = *p // error: E609
    int d = counter // error: E615
    method()->(int) deferred = &(-> tick())
    return deferred() // error: E608

method m(&int p)
requires *p > counter
ensures unchanged(p):
    assert tick() > 0 // error: E608
    assert unchanged(p) // error: E614
    function()->(int) pure = &(-> *p) // error: E609
