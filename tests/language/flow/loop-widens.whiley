function afterLoop(int n) -> int:
    int|null x = 1
    for i in 0..n:
        x = null
    return x // error: E400

function atBreak(bool b) -> int:
    int|null x = 1
    while b:
        x = null
        break
    return x // error: E400

function atContinue(bool b) -> int:
    int|null x = 1
    do:
        int y = x // error: E400
        if b:
            x = null
            continue
        x = 2
    while b
    return 0

function inInnerLoop(bool b) -> int:
    int|null x = 1
    while b:
        int y = x // error: E400
        while b:
            x = null
    return 0
