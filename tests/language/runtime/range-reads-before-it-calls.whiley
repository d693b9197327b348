method bump(&int cell) -> int:
    *cell = *cell + 1
    return 0

method test():
    &int cell = new 0
    int passes = 0
    for i in (*cell + bump(cell))..3:
        passes = passes + 1
    assume passes == 3
