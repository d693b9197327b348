function lastEven(int[] items) -> int:
    int|null found = null
    for i in 0..|items|:
        if found is int && found == items[i]:
            continue
        if (items[i] % 2) == 0:
            found = items[i] + 0
    if found is null:
        return -1
    return found

method test():
    assume lastEven([2, 2, 3, 8, 5]) == 8 && lastEven([1]) == -1
