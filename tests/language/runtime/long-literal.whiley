// A long literal is filled in one item at a time.
method test():
    int big = 2 ** 64
    int[][] rows = [
        [big, 0], [big, 1], [big, 2], [big, 3], [big, 4], [big, 5],
        [big, 6], [big, 7], [big, 8], [big, 9], [big, 10], [big, 11],
        [big, 12], [big, 13], [big, 14], [big, 15], [big, 16], [big, 17],
        [big, 18], [big, 19], [big, 20], [big, 21], [big, 22], [big, 23],
        [big, 24], [big, 25], [big, 26], [big, 27], [big, 28], [big, 29],
        [big, 30], [big, 31], [big, 32], [big, 33], [big, 34], [big, 35]
    ]
    assume |rows| == 36 && rows[0] == [big, 0] && rows[35] == [big, 35]
