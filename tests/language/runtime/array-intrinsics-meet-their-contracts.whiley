// Compiled code replaces these bodies of `std::array`, postconditions and all, with the runtime's.
// So each is tried here on every window of a short array, shared and unshared.
import std::array
import uint from std::integer

type u8 is (int x) where 0 <= x && x <= 255

unsafe function fresh<T>(T[] items) -> T[]:
    for i in 0..|items|:
        items[i] = items[i]
    return items

unsafe function agree<T>(T[] l, int l_start, T[] r, int r_start, int length) -> bool:
    return all { i in 0..length | l[l_start + i] == r[r_start + i] }

unsafe method try_windows<T>(T[] items, uint start, uint end):
    uint length = (uint) (end - start)
    T[] part = array::slice<T>(items, start, end)
    assume |part| == length && agree<T>(part, 0, items, start, length)
    assume part == array::slice<T>(fresh<T>(items), start, end)
    T[] joined = array::append<T>(part, items)
    assume |joined| == length + |items| && agree<T>(joined, 0, part, 0, length)
    assume agree<T>(joined, length, items, 0, |items|)
    assume joined == array::append<T>(fresh<T>(part), items)
    for at in 0..((|items| - length) + 1):
        T[] copied = fresh<T>(items)
        copied = array::copy<T>(copied, start, copied, (uint) at, length)
        assume |copied| == |items| && agree<T>(copied, 0, items, 0, at)
        assume agree<T>(copied, at, items, start, length)
        assume agree<T>(copied, at + length, items, at + length, |items| - (at + length))
        assume copied == array::copy<T>(items, start, fresh<T>(items), (uint) at, length)

unsafe method try_all<T>(T[] items):
    for end in 0..(|items| + 1):
        for start in 0..(end + 1):
            try_windows<T>(items, (uint) start, (uint) end)
        T[] cut = array::resize<T>(fresh<T>(items), (uint) end)
        assume cut == array::slice<T>(items, 0, (uint) end)
    // The sizes cross from pooled blocks to those of malloc.
    T[] grown = []
    for size in 0..40:
        T[] sized = fresh<T>(items)
        sized = array::resize<T>(sized, (uint) size, sized[0])
        assume |sized| == size && sized == grown
        if size < |items|:
            grown = array::append<T>(grown, items[size])
        else:
            grown = array::append<T>(grown, grown[0])
    T[] twice = fresh<T>(items)
    twice = array::append<T>(twice, twice)
    assume twice == array::append<T>(items, items) && agree<T>(twice, |items|, items, 0, |items|)

unsafe method test():
    try_all<u8>([1, 255, 0, 7])
    try_all<int>([2 ** 70, 1, -(2 ** 64), 0])
    try_all<int[] | null>([[2 ** 70], null, [], [1; 2]])
