type Flat is {int x, int y}

method test():
    {int x, int y, int z} point = {x: 1, y: 2, z: 3}
    Flat flat = (Flat) point
    assume flat == {x: 1, y: 2}
