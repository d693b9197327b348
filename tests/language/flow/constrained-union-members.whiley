type Level is (int|null v) where v is int ==> v > 0

function height(Level level) -> int:
    if level is null:
        return 0
    return level

function same(Level level) -> Level:
    if level is int:
        return level
    return null

method test():
    assume height(3) == 3 && height(null) == 0 && same(2) == 2
