// Sorting through functions that take and return an array: quicksort.
import std::ascii
import std::io
import support

function swap(int[] items, int i, int j) -> (int[] result)
requires 0 <= i && i < |items| && 0 <= j && j < |items|
ensures |result| == |items|:
    int held = items[i]
    items[i] = items[j]
    items[j] = held
    return items

function partition(int[] items, int low, int high) -> (int[] result, int split)
requires 0 <= low && low < high && high <= |items|
ensures |result| == |items| && low <= split && split < high:
    int pivot = items[high - 1]
    int boundary = low
    for i in low..(high - 1):
        if items[i] < pivot:
            items = swap(items, i, boundary)
            boundary = boundary + 1
    return swap(items, boundary, high - 1), boundary

function sort(int[] items, int low, int high) -> (int[] result)
requires 0 <= low && low <= high && high <= |items|
ensures |result| == |items|:
    if (high - low) < 2:
        return items
    int split
    (items, split) = partition(items, low, high)
    items = sort(items, low, split)
    return sort(items, split + 1, high)

method main(ascii::string[] args):
    int[] items = support::random_array(support::size(args))
    items = sort(items, 0, |items|)
    io::println(support::checksum(items))
