type nat is (int n) where n >= 0

function f(int|null x, nat n) -> bool:
    if x is bool: // error: E400
        return false
    if n is int: // error: E400
        return false
    if x is int:
        return true
    else if x is null: // error: E506
        return false
    return n == true // error: E602
