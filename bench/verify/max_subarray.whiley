// Kadane's algorithm finds a segment whose sum no other segment exceeds.

property sum(int[] items, int start, int end) -> int
requires 0 <= start && start <= end && end <= |items|:
    if start == end:
        return 0
    else:
        return sum(items, start, end - 1) + items[end - 1]

function best_segment(int[] items) -> (int start, int end)
ensures 0 <= start && start <= end && end <= |items|
ensures all { j in 0..(|items| + 1), i in 0..(j + 1) | sum(items, i, j) <= sum(items, start, end) }:
    int best_start = 0
    int best_end = 0
    int best = 0
    int tail_start = 0
    int tail = 0
    int next = 0
    while next < |items|
    where 0 <= tail_start && tail_start <= next && next <= |items|
    where 0 <= best_start && best_start <= best_end && best_end <= next
    where tail == sum(items, tail_start, next) && best == sum(items, best_start, best_end)
    where all { i in 0..(next + 1) | sum(items, i, next) <= tail }
    where all { j in 0..(next + 1), i in 0..(j + 1) | sum(items, i, j) <= best }:
        tail = tail + items[next]
        next = next + 1
        if tail < 0:
            tail_start, tail = next, 0
        else if tail > best:
            best_start, best_end, best = tail_start, next, tail
    return best_start, best_end
