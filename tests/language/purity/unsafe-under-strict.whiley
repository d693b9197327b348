// options: --strict
unsafe function risky() -> int:
    return 1

function safe() -> int:
    return risky() // error: E613

unsafe function also() -> int:
    function()->(int) value = &risky // error: E613
    return risky()
