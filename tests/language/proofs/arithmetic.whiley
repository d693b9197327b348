// verifies
function divide(int a, int b):
    if b != 0:
        assert (((a / b) * b) + (a % b)) == a
    assert (a >= 0) || ((a % 3) <= 0 && (a / 3) <= 0)

function powers(int x, int n)
requires n >= 0:
    assert (x ** 2) == (x * x)
    assert (2 ** n) > 0
    assert (2 ** (n + 1)) == (2 * (2 ** n))

method test():
    assert (-7 / 2) == -3 && (7 / -2) == -3 && (-7 % 2) == -1 && (7 % -2) == 1
    assert (9223372036854775807 + 1) == 9223372036854775808
    assert (2 ** 100) == 1267650600228229401496703205376
    assert (-9223372036854775808 / -1) > 0
