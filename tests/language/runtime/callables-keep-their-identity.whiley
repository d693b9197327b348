// A callable whose signature is widened gets an adapter, which must not show.
type Narrow is function(int | null)->(int)
type Wide is function(int)->(int | null)

function or_zero(int | null value) -> int:
    if value is int:
        return value
    return 0

function widen(Narrow narrow) -> Wide:
    return narrow

function adder(int[] amounts) -> function(int)->(int):
    return &(int x -> x * amounts[0])

function repeat(function(int)->(int) step, int value, int times) -> int:
    for i in 0..times:
        value = step(value)
    return value

method test():
    Wide wide = widen(&or_zero)
    assume wide(4) == 4 && wide == widen(&or_zero)
    assume adder([1]) == adder([1]) && adder([1]) != adder([2])
    assume repeat(adder([1024]), 1, 7) == 1180591620717411303424
