// options: --no-infer
function sum(int[] xs) -> int:
    int i = 0
    int total = 0
    while i < |xs|:
        total = total + xs[i] // unproved: E724
        i = i + 1
    return total
