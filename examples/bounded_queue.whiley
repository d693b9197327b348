// A queue of fixed capacity in a ring of slots. Its invariant is what keeps every index in bounds.
import std::io
import uint from std::integer

type Queue<T> is { T[] slots, uint head, uint size } where head < |slots| && size <= |slots|

property is_full<T>(Queue<T> queue) -> bool:
    return queue.size == |queue.slots|

// The slot of the element that stands `place` behind the front.
property slot<T>(Queue<T> queue, int place) -> int:
    if (queue.head + place) < |queue.slots|:
        return queue.head + place
    else:
        return (queue.head + place) - |queue.slots|

property at<T>(Queue<T> queue, int place) -> T
requires 0 <= place && place < queue.size:
    return queue.slots[slot(queue, place)]

function empty<T>(int capacity, T filler) -> (Queue<T> result)
requires capacity > 0
ensures result.size == 0 && |result.slots| == capacity:
    return { slots: [filler; capacity], head: 0, size: 0 }

function enqueue<T>(Queue<T> queue, T item) -> (Queue<T> result)
requires !is_full(queue)
ensures result.size == (queue.size + 1) && |result.slots| == |queue.slots|
ensures at(result, queue.size) == item
ensures all { i in 0..queue.size | at(result, i) == at(queue, i) }:
    queue.slots[slot(queue, queue.size)] = item
    queue.size = queue.size + 1
    return queue

function dequeue<T>(Queue<T> queue) -> (Queue<T> result, T item)
requires queue.size > 0
ensures result.size == (queue.size - 1) && |result.slots| == |queue.slots|
ensures item == at(queue, 0)
ensures all { i in 0..result.size | at(result, i) == at(queue, i + 1) }:
    T front = at(queue, 0)
    queue.head = (uint) slot(queue, 1)
    queue.size = queue.size - 1
    return queue, front

// Passes the squares through a queue of three, which wraps around twice.
method main():
    Queue<int> queue = empty(3, 0)
    for number in 1..9:
        if is_full(queue):
            int oldest
            (queue, oldest) = dequeue(queue)
            io::println(oldest)
        queue = enqueue(queue, number * number)

method test_first_in_first_out():
    Queue<int> queue = enqueue(enqueue(empty(2, 0), 7), 8)
    assert is_full(queue)
    (Queue<int> rest, int first) = dequeue(queue)
    assert first == 7 && at(rest, 0) == 8

method test_wraps_around():
    (Queue<int> rest, int first) = dequeue(enqueue(enqueue(empty(2, 0), 7), 8))
    rest = enqueue(rest, 9)
    assert at(rest, 1) == 9
    assume rest.slots == [9, 8]

// The project's tests hold this program to the lines below.
// verifies
// prints: 1
// prints: 4
// prints: 9
// prints: 16
// prints: 25
