type Pair is {_ first, int second} // error: E805

_ limit = 1 // error: E805

public function open(_ x) -> int: // error: E805
    return 0

export method exposed() -> _: // error: E805
    return 0

function tested(int|null x) -> bool:
    return x is _ // error: E805
