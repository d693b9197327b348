function head(int[] xs) -> int
requires |xs| > 0:
    return xs[0]

function apply(function(int[])->(int) f) -> int:
    return f([]) // fails: E700 // warning: E716

method test():
    int y = apply(&head)
