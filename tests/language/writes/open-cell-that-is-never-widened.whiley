type Open is {int x, ...}

method replace<T>(&T cell, T value):
    *cell = value

method test():
    (&Open)|null cell = new {x: 1, y: 2}
    if cell is &Open:
        {&Open cell, ...} holder = {cell: cell, tag: 0}
        replace<Open>(holder.cell, {x: 3})
        assume cell->x == 3
