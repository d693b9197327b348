// The methods say `old` only inside lambdas, and pass those to no property.
type One is ({function(int)->(int) read} reader) where reader.read(0) == 1

property contents(&int cell) -> int:
    return *cell

method called(&int cell)
ensures {read: &(int x -> old(contents(cell)))}.read(0) == 1:
    *cell = 5

method tested(&int cell)
ensures {read: &(int x -> old(contents(cell)))} is One:
    *cell = 5

method nested(&int cell)
ensures {make: &(int y -> {read: &(int x -> old(contents(cell)))})}.make(0).read(0) == 1:
    *cell = 5

method test():
    called(new 1)
    tested(new 1)
    nested(new 1)
