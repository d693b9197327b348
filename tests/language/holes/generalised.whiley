// Each call instantiates the inferred template afresh.
function getX(_ p) -> _:
    return p.x

function identity(_ x) -> _:
    return x

function twice(_ f, _ x) -> _:
    return f(f(x))

function factorial(_ n) -> _:
    _ product = 1
    _ i = 2
    while i <= n:
        product = product * i
        i = i + 1
    return product

method test():
    assert getX({x: 42}) == 42
    assert getX({x: 42, y: 100}) == 42
    assert getX({x: "hello", z: true}) == "hello"
    assert identity(true) && identity(1) == 1
    assert twice(&factorial, 3) == 720
    assert twice(&(_ n -> n + 1), 1) == 3
