// A small set: a vector with no repeats, in the order of insertion. Searching it takes linear time.
package std::collections

import std::array
import std::collections::vector with Vector

public type ArraySet<T> is (Vector<T> set) where array::unique_elements<T>(set.items, set.length)

/** An empty set. */
public function ArraySet<T>() -> (ArraySet<T> result)
ensures result.length == 0:
    return (ArraySet<T>) Vector<T>()

/** A vector of these elements, which a cast can turn into a set at no cost. */
public function ArraySet<T>(T[] items) -> (Vector<T> result)
requires array::unique_elements<T>(items, |items|)
ensures result.length == |items| && result.items == items:
    return Vector<T>(items)

/** Adds the item at the back, unless it is already there. */
public function insert<T>(ArraySet<T> set, T item) -> (ArraySet<T> result)
ensures array::contains<T>(set.items, item, 0, set.length) ==> result == set
ensures !array::contains<T>(set.items, item, 0, set.length) ==>
    (result.length == (set.length + 1) && result.items[set.length] == item)
ensures all { i in 0..set.length | result.items[i] == set.items[i] }:
    if array::contains<T>(set.items, item, 0, set.length):
        return set
    return (ArraySet<T>) vector::push<T>(set, item)
