// A conflict is reported once, where the value is refused, and its callers are left alone.
function stored() -> int:
    _ flag = true
    _ copy = flag
    return copy + 1 // error: E400

function demanded(_ x) -> _:
    if x:
        return x + 1 // error: E400
    return 0

function caller() -> _:
    return demanded(1)

function increment(_ n) -> _:
    return n + 1

function misuse() -> int:
    return increment(false) // error: E400

function endless(_ chain) -> int: // error: E805
    return endless(chain.next)
