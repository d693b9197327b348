// A local takes the join of all that is stored in it, or in a part of it.
type List is null|{int data, List next}
type Counter is &{nat count}
type nat is (int n) where n >= 0

function length(_ list) -> _:
    if list == null:
        return 0
    return 1 + length(list.next)

function size(int[]|bool[] items) -> int:
    return |items|

method reset(Counter counter):
    counter->count = 0

method test():
    _ maybe = null
    maybe = 1
    assert maybe + 1 == 2
    _ slots = [0; 2]
    slots[0] = null
    assert slots == [null, 0]
    _ list = null
    for i in 0..3:
        list = {data: i, next: list}
    assert length(list) == 3
    _ flags = [true]
    assert size(flags) == 1
    _ counter = new {count: 3}
    reset(counter)
    assert counter->count == 0
