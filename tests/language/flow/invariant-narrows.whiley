type nat is (int n) where n >= 0

function fill(nat size, nat value) -> nat[]:
    int[] cells = [0; size]
    int i = 0
    while i < |cells| where i >= 0 && cells is nat[]:
        cells[i] = value
        i = i + 1
    return cells

method test():
    assume fill(2, 9) == [9, 9]
