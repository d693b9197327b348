// Binary search. The contract says all that a caller needs: a hit is real, and so is a miss.
import std::io
import uint from std::integer

type Sorted is (int[] items) where all { i in 0..|items|, j in 0..i | items[j] <= items[i] }

function search(Sorted items, int key) -> (uint|null index)
ensures index is uint ==> (index < |items| && items[index] == key)
ensures index is null ==> all { i in 0..|items| | items[i] != key }:
    uint low = 0
    uint high = |items|
    while low < high
    where low <= high && high <= |items|
    where all { i in 0..|items| | (i < low || i >= high) ==> items[i] != key }:
        uint middle = (low + high) / 2
        if items[middle] < key:
            low = middle + 1
        else if items[middle] > key:
            high = middle
        else:
            return middle
    return null

method report(Sorted items, int key):
    io::print(key)
    uint|null index = search(items, key)
    if index is null:
        io::println(" is absent")
    else:
        io::print(" is at index ")
        io::println(index)

method main():
    Sorted primes = [2, 3, 5, 7, 11, 13, 17]
    report(primes, 11)
    report(primes, 12)

// The verifier proves these assertions from the contract alone.

method test_finds_each_end():
    Sorted items = [1, 4, 9]
    assert items[0] == 1 && items[2] == 9
    assert search(items, 1) == 0
    assert search(items, 9) == 2

method test_misses():
    assert search([1, 4, 9], 5) == null
    assert search([], 5) == null

// The project's tests hold this program to the lines below.
// verifies
// prints: 11 is at index 4
// prints: 12 is absent
