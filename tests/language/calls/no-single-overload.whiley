type nat is (int n) where n >= 0
type pos is (int n) where n > 0

function f(nat n) -> int:
    return 1

function f(pos p) -> int:
    return 2

method nothing():
    skip

method g():
    int a = f(1) // error: E604
    int b = f(1, 2) // error: E604
    int c = f(true) // error: E400
    int d = nothing() // error: E400
    int e = f(missing) // error: E407
