// Binary search finds the key exactly when a sorted array holds it.

function search(int[] items, int key) -> (int index)
requires all { i in 0..|items|, j in 0..i | items[j] <= items[i] }
ensures index >= 0 ==> (index < |items| && items[index] == key)
ensures index < 0 ==> all { i in 0..|items| | items[i] != key }:
    int low = 0
    int high = |items|
    while low < high
    where 0 <= low && low <= high && high <= |items|
    where all { i in 0..|items| | (i < low || i >= high) ==> items[i] != key }:
        int middle = (low + high) / 2
        if items[middle] < key:
            low = middle + 1
        else if items[middle] > key:
            high = middle
        else:
            return middle
    return -1
