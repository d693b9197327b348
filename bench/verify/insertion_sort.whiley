// Insertion sort leaves the array in order.

function sort(int[] items) -> (int[] result)
ensures |result| == |items|
ensures all { i in 0..|result|, j in 0..i | result[j] <= result[i] }:
    int[] sorted = items
    int next = 0
    while next < |sorted|
    where |sorted| == |items| && 0 <= next && next <= |sorted|
    where all { i in 0..next, j in 0..i | sorted[j] <= sorted[i] }:
        int hole = next
        while hole > 0 && sorted[hole - 1] > sorted[hole]
        where |sorted| == |items| && 0 <= hole && hole <= next
        where all { i in 0..(next + 1), j in 0..i | i != hole ==> sorted[j] <= sorted[i] }:
            sorted[hole - 1], sorted[hole] = sorted[hole], sorted[hole - 1]
            hole = hole - 1
        next = next + 1
    return sorted
