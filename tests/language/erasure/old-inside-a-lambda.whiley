// One lambda over one heap gives different results for different earlier states.
property call(function(int)->(int) f) -> (int r):
    return f(0)

property contents(&int cell) -> (int r):
    return *cell

variant was(&int cell, int value) where call(&(int x -> old(contents(cell)))) == value

method overwrite(&int cell)
requires *cell == 1
ensures was(cell, 1):
    *cell = 2

method twice(&int cell) // unproved: E717
requires *cell == 0
ensures was(cell, 0) && *cell == 9:
    *cell = 1
    overwrite(cell)
