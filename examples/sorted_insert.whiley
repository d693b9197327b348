// Insertion into a sorted array. The type carries the order, so no caller can forget it.
import std::array
import std::ascii
import std::io
import uint from std::integer

type Sorted is (int[] items) where all { i in 0..|items|, j in 0..i | items[j] <= items[i] }

// Where the item belongs: after everything that is no larger.
function position_for(Sorted items, int item) -> (uint position)
ensures position <= |items|
ensures all { i in 0..position | items[i] <= item }
ensures all { i in position..|items| | item < items[i] }:
    uint next = 0
    while next < |items| && items[next] <= item
    where next <= |items| && all { i in 0..next | items[i] <= item }:
        next = next + 1
    return next

function insert(Sorted items, int item) -> (Sorted result)
ensures |result| == (|items| + 1):
    uint position = position_for(items, item)
    int[] longer = [item; |items| + 1]
    longer = array::copy(items, 0, longer, 0, position)
    longer = array::copy(items, position, longer, position + 1, |items| - position)
    return (Sorted) longer

function sort(int[] items) -> (Sorted result)
ensures |result| == |items|:
    Sorted sorted = []
    for i in 0..|items| where |sorted| == i:
        sorted = insert(sorted, items[i])
    return sorted

method main():
    io::println(ascii::to_string(sort([31, 4, 15, 9, 26, 5])))

// The contracts do not say which elements a result has, so these are `assume`: checked by running.

method test_inserts_anywhere():
    assume insert([2, 4], 1) == [1, 2, 4]
    assume insert([2, 4], 3) == [2, 3, 4]
    assume insert([2, 4], 5) == [2, 4, 5]

method test_keeps_repeats():
    assume sort([2, 1, 2, 1]) == [1, 1, 2, 2]

// The project's tests hold this program to the lines below.
// verifies
// prints: 4,5,9,15,26,31
