// A recursive call tries the callee's first test itself, over its own arguments.
type Point is { int x, int y }

function fibonacci(int n) -> int:
    if n < 2:
        return n
    return fibonacci(n - 1) + fibonacci(n - 2)

function divisor(int a, int b) -> int:
    if b == 0:
        return a
    return divisor(b, a % b)

function walk(Point at, bool is_done) -> Point:
    if is_done || at.x > 100:
        return at
    return walk({ x: at.x + 1, y: at.x }, at.y >= 3 && !is_done)

function doubled(int | null times) -> int:
    if times is null:
        return 1
    if times == 1:
        return 2 * doubled(null)
    return 2 * doubled(times - 1)

method test():
    assume fibonacci(20) == 6765 && divisor(84, 36) == 12 && divisor(2 ** 70, 96) == 32
    assume walk({ x: 0, y: 0 }, false) == { x: 5, y: 4 } && doubled(70) == 2 ** 70
