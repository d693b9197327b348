// Selection sort leaves the array in order.

function least_from(int[] items, int start) -> (int index)
requires 0 <= start && start < |items|
ensures start <= index && index < |items|
ensures all { i in start..|items| | items[index] <= items[i] }:
    int least = start
    int next = start + 1
    while next < |items|
    where start <= least && least < next && next <= |items|
    where all { i in start..next | items[least] <= items[i] }:
        if items[next] < items[least]:
            least = next
        next = next + 1
    return least

function sort(int[] items) -> (int[] result)
ensures |result| == |items|
ensures all { i in 0..|result|, j in 0..i | result[j] <= result[i] }:
    int[] sorted = items
    int next = 0
    while next < |sorted|
    where |sorted| == |items| && 0 <= next && next <= |sorted|
    where all { i in 0..|sorted|, j in 0..i | j < next ==> sorted[j] <= sorted[i] }:
        int least = least_from(sorted, next)
        sorted[next], sorted[least] = sorted[least], sorted[next]
        next = next + 1
    return sorted
