// Sorting by slicing and building new arrays: merge sort. The twin reuses one scratch array.
import std::array
import std::ascii
import std::io
import support

function merge(int[] left, int[] right) -> (int[] result)
ensures |result| == (|left| + |right|):
    int[] merged = [0; |left| + |right|]
    int i = 0
    int j = 0
    while (i + j) < |merged|:
        if j == |right| || (i < |left| && left[i] <= right[j]):
            merged[i + j] = left[i]
            i = i + 1
        else:
            merged[i + j] = right[j]
            j = j + 1
    return merged

function sort(int[] items) -> (int[] result)
ensures |result| == |items|:
    if |items| < 2:
        return items
    int[] left = array::slice(items, 0, |items| / 2)
    int[] right = array::slice(items, |items| / 2, |items|)
    return merge(sort(left), sort(right))

method main(ascii::string[] args):
    io::println(support::checksum(sort(support::random_array(support::size(args)))))
