function first(int[]|null items) -> int
requires items is int[] ==> |items| > 0:
    if items is null:
        items = [7]
    return items[0]

method test():
    assume first(null) == 7 && first([3]) == 3
