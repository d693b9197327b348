function one_branch(bool b) -> int:
    int x
    if b:
        x = 1
    return x // error: E601

function every_live_branch(int n) -> int:
    int x
    if n > 0:
        x = 1
    else if n < 0:
        fail
    else:
        (x, n) = (2, 3)
    return x

function cases(int n) -> int:
    int x
    int y
    switch n:
        case y: // error: E601
            x = 1
        default:
            x = 2
    switch n:
        case 0:
            y = x
    return y // error: E601
