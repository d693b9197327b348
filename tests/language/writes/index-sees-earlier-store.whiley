method test():
    int i = 0
    int[] cells = [0, 0]
    i, cells[i] = 1, 5
    assume cells == [0, 5]
    cells[0], cells[1] = cells[1], cells[0]
    assume cells == [5, 0]
