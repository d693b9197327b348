type Empty is (int[] xs) where |xs| < 0 // warning: E804

function unreachable(int x) -> int
requires x > 1 && x < 2: // warning: E804
    return 1 / 0
