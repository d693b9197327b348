type Never is (int x) where x > 0 && x < 0 // warning: E804

function ratio(Never|null unused, Never[] none, int d) -> int:
    return 1 / d // fails: E711 // unproved: E728

method test():
    int y = ratio(null, [], 0)
