type Inner is {int|null value}

function f({Inner inner} box, Inner other) -> int:
    if box.inner.value is int:
        box.inner = other
        return box.inner.value // error: E400
    return 0

method g((int|null)[] items, int|null i):
    if i is int:
        i, items[i] = null, 1 // error: E400
