// verifies
method test():
    &int cell = new 1
    while *cell < 1 where old(*cell) == old(*cell): // fails: E712
        skip
