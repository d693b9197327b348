function f(int|null x, bool b) -> int:
    if x is int <==> b:
        return x // error: E400
    return 0
