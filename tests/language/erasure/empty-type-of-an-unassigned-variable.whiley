type Never is (int x) where x > 0 && x < 0 // warning: E804

function ratio(int n, int d, Never[] none) -> int:
    Never last
    int i = 0
    while i < |none| where i >= 0:
        last = none[i]
        i = i + 1
    return 1 / d // fails: E711 // unproved: E728

method test():
    int y = ratio(0, 0, [])
