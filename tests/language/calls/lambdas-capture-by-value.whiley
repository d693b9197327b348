type Adder is function(int)->(int)

function curried(int a) -> function(int)->(Adder):
    return &(int b -> &(int c -> a + b + c))

method test():
    int|null offset = 10
    Adder add = &(int x -> x + offset)
    offset = null
    function(int)->(Adder) outer = curried(1)
    Adder inner = outer(2)
    assume add(1) == 11 && inner(3) == 6
