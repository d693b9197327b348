function corner(int[][] grid) -> int
requires |grid| > 0 && |grid[0]| > 0:
    for i in 0..2:
        grid[0][0] = 1 // fails: E708 // unproved: E725
        grid[0] = []
    return 0

method test():
    int y = corner([[0]])
