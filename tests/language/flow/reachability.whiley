function missing(bool b) -> int: // error: E500
    if b:
        return 1

function brokenOut(bool b) -> int: // error: E500
    do:
        if b:
            break
        return 1
    while b

function dead() -> int:
    return 1
    skip // error: E504
    skip
