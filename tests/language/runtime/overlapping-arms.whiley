// One value can sit in several arms of a union. Tests, equality and writes go by the value.
type Numbers is int[] | bool[]
type Narrow is { int f }
type Wide is { int | null f }
type Either is { int f } | { null f }
type Open is { int x, ... }

function empty_ints() -> Numbers:
    return [1; 0]

function empty_bools() -> Numbers:
    return [true; 0]

function spread(Wide wide) -> Either:
    if wide is { int f }:
        return wide
    return { f: null }

function bump(Wide wide) -> Wide:
    if wide is Narrow:
        wide.f = wide.f + 1
    return wide

function count((int | null)[] items) -> int:
    if items is int[]:
        int sum = 0
        for i in 0..|items|:
            sum = sum + items[i]
        return sum
    return -1

function hide(Open value) -> Open:
    value.x = value.x + 1
    return value

method shift(&{ int x, ... } cell):
    cell->x = cell->x + 1

method test():
    assume empty_ints() == empty_bools()
    Numbers none = empty_ints()
    assume none is bool[]
    assume spread({ f: 1 }) == { f: 1 } && spread({ f: null }) == { f: null }
    assume bump({ f: 1 }) == { f: 2 } && bump({ f: null }) == { f: null }
    assume count([1, 2]) == 3 && count([1, null]) == -1 && count([]) == 0

    Open point = hide({ x: 1, y: [2, 3], z: 18446744073709551616 })
    assume point == { x: 2, y: [2, 3], z: 18446744073709551616 }
    assume point != { x: 2, y: [2, 3] } && point != hide({ x: 1, y: [2, 4], z: 0 })
    assume !(point is { int x, int[] y })
    if point is { int x, int[] y, ... }:
        assume point.y[1] == 3
    else:
        assume false

    &{ int x, int y } cell = new { x: 1, y: 5 }
    shift(cell)
    shift(new { x: 0, name: "other" })
    assume *cell == { x: 2, y: 5 }
