// `narrow(2)` is never called, so it does not show that `wide(2)` is an `int`.
function pick(int x) -> int|bool:
    if x < 2:
        return x
    return true

method walk(function(int)->(int|bool) wide):
    function(int)->(int) narrow = (function(int)->(int)) wide // unproved: E718
    for i in 0..2 where narrow(i) == narrow(i):
        skip
    assert wide(2) is int // fails: E705 // warning: E722

method test():
    walk(&pick)
