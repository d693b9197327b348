// Merging two sorted arrays gives a sorted array.

property is_sorted(int[] items) -> bool:
    return all { i in 0..|items|, j in 0..i | items[j] <= items[i] }

function merge(int[] left, int[] right) -> (int[] result)
requires is_sorted(left) && is_sorted(right)
ensures |result| == (|left| + |right|) && is_sorted(result):
    int[] merged = [0; |left| + |right|]
    int l = 0
    int r = 0
    while (l + r) < |merged|
    where |merged| == (|left| + |right|) && 0 <= l && l <= |left| && 0 <= r && r <= |right|
    where all { i in 0..(l + r), j in 0..i | merged[j] <= merged[i] }
    where l < |left| ==> all { i in 0..(l + r) | merged[i] <= left[l] }
    where r < |right| ==> all { i in 0..(l + r) | merged[i] <= right[r] }:
        if r == |right| || (l < |left| && left[l] <= right[r]):
            merged[l + r] = left[l]
            l = l + 1
        else:
            merged[l + r] = right[r]
            r = r + 1
    return merged
