// verifies
function reverse(int[] xs) -> (int[] r)
ensures |r| == |xs|:
    int low = 0
    int high = |xs| - 1
    while low < high:
        xs[low], xs[high] = xs[high], xs[low]
        low = low + 1
        high = high - 1
    return xs

function keep_positive(int[] xs) -> int[]:
    int[] kept = [0; |xs|]
    int count = 0
    for i in 0..|xs|:
        if xs[i] > 0:
            kept[count] = xs[i]
            count = count + 1
    return kept

function find(int[] xs, int item) -> bool:
    int low = 0
    int high = |xs|
    while low < high:
        int middle = (low + high) / 2
        if xs[middle] == item:
            return true
        else if xs[middle] < item:
            low = middle + 1
        else:
            high = middle
    return false

function interleave(int[] xs, int[] ys) -> int[]:
    int[] merged = [0; |xs| + |ys|]
    int i = 0
    int j = 0
    int k = 0
    while i < |xs| && j < |ys|:
        if xs[i] < ys[j]:
            merged[k] = xs[i]
            i = i + 1
        else:
            merged[k] = ys[j]
            j = j + 1
        k = k + 1
    return merged

function identity(int n) -> int[][]
requires n >= 0:
    int[][] grid = [[0; n]; n]
    for i in 0..n:
        for j in 0..n:
            grid[i][j] = 0
        grid[i][i] = 1
    return grid

method clear(&{ int[] slots, int used } stack)
requires stack->used <= |stack->slots|:
    while stack->used > 0:
        stack->used = stack->used - 1
        stack->slots[stack->used] = 0
