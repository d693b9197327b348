// Euclid's loop computes the recursive definition of the greatest common divisor.

property gcd(int a, int b) -> int
requires a > 0 && b > 0:
    if a == b:
        return a
    else if a > b:
        return gcd(a - b, b)
    else:
        return gcd(a, b - a)

function euclid(int a, int b) -> (int result)
requires a > 0 && b > 0
ensures result == gcd(a, b):
    int x = a
    int y = b
    while x != y where x > 0 && y > 0 && gcd(x, y) == gcd(a, b):
        if x > y:
            x = x - y
        else:
            y = y - x
    return x
