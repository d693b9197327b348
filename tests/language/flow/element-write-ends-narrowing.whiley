function kept((int|null)[] items) -> int
requires |items| > 0:
    if items is int[]:
        items[0] = 1
        return items[0]
    return 0

function lost((int|null)[] items) -> int
requires |items| > 0:
    if items is int[]:
        items[0] = null
        return items[0] // error: E400
    return 0
