method clear<T>(T item):
    T|&int either = item
    if either is &int:
        *either = 0

method divide<T>(T item, &int cell):
    *cell = 1
    clear<T>(item)
    int y = 1 / (*cell) // fails: E711 // warning: E728

method test():
    &int cell = new 1
    divide<&int>(cell, cell)
