function may_not_run(int n) -> int:
    int x
    while n > 0:
        x = n
        n = n - 1
    return x // error: E601

function runs_once(int n) -> int:
    int x
    do:
        x = n
        n = n - 1
    while x > 0
    return x

function leaves_early(bool b) -> int:
    int x
    do:
        if b:
            break
        x = 1
    while false
    return x // error: E601

function skips_ahead(bool b):
    int x
    do:
        if b:
            continue
        x = 1
    while x > 1 // error: E601
