// Swapping from both ends reverses an array.

function reverse(int[] items) -> (int[] result)
ensures |result| == |items|
ensures all { i in 0..|items| | result[i] == items[|items| - (i + 1)] }:
    int[] turned = items
    int low = 0
    int high = |items| - 1
    while low < high
    where |turned| == |items| && 0 <= low && low <= (high + 1) && (low + high) == (|items| - 1)
    where all { i in 0..|items| | (i < low || i > high) ==> turned[i] == items[|items| - (i + 1)] }
    where all { i in low..(high + 1) | turned[i] == items[i] }:
        turned[low], turned[high] = turned[high], turned[low]
        low, high = low + 1, high - 1
    return turned
