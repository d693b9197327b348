// A sequence that grows and shrinks at the back in amortised constant time.
//
// Every operation returns a new vector. When the argument is not used again, as in
// `vec = push(vec, item)`, compiled code changes it in place.
package std::collections

import std::array
import uint from std::integer

/** The first `length` items are live. The rest are spare, so compare with `equals`, not `==`. */
public type Vector<T> is { T[] items, uint length } where length <= |items|

/** The two have the same live elements. */
public property equals<T>(Vector<T> lhs, Vector<T> rhs) -> bool:
    return lhs.length == rhs.length && all { i in 0..lhs.length | lhs.items[i] == rhs.items[i] }

/** An empty vector. */
public function Vector<T>() -> (Vector<T> result)
ensures result.length == 0:
    return { items: [], length: 0 }

/** A vector of these elements. */
public function Vector<T>(T[] items) -> (Vector<T> result)
ensures result.length == |items| && result.items == items:
    uint length = |items|
    return { items: items, length: length }

/** The number of elements. */
public function size<T>(Vector<T> vec) -> (int result)
ensures result == vec.length:
    return vec.length

/** The last element. */
public function top<T>(Vector<T> vec) -> (T result)
requires vec.length > 0
ensures result == vec.items[vec.length - 1]:
    return vec.items[vec.length - 1]

/** The element at a position. */
public function get<T>(Vector<T> vec, int ith) -> (T result)
requires 0 <= ith && ith < vec.length
ensures result == vec.items[ith]:
    return vec.items[ith]

/** The live elements. */
public function to_array<T>(Vector<T> vec) -> (T[] result)
ensures |result| == vec.length
ensures all { i in 0..vec.length | result[i] == vec.items[i] }:
    return array::resize<T>(vec.items, vec.length)

/** Adds an element at the back. */
public function push<T>(Vector<T> vec, T item) -> (Vector<T> result)
ensures result.length == (vec.length + 1) && result.items[vec.length] == item
ensures all { i in 0..vec.length | result.items[i] == vec.items[i] }:
    if vec.length == |vec.items|:
        vec.items = array::append<T>(vec.items, item)
    else:
        vec.items[vec.length] = item
    vec.length = vec.length + 1
    return vec

/** Adds each of the elements at the back. */
public function push_all<T>(Vector<T> vec, T[] items) -> (Vector<T> result)
ensures result.length == (vec.length + |items|)
ensures all { i in 0..vec.length | result.items[i] == vec.items[i] }
ensures all { i in vec.length..result.length | result.items[i] == items[i - vec.length] }:
    Vector<T> longer = vec
    for i in 0..|items|
    where longer.length == (vec.length + i)
    where all { k in 0..vec.length | longer.items[k] == vec.items[k] }
    where all { k in vec.length..longer.length | longer.items[k] == items[k - vec.length] }:
        longer = push<T>(longer, items[i])
    return longer

/** Drops the last element. */
public function pop<T>(Vector<T> vec) -> (Vector<T> result)
requires vec.length > 0
ensures result.length == (vec.length - 1)
ensures all { i in 0..result.length | result.items[i] == vec.items[i] }:
    vec.length = vec.length - 1
    return vec

/** Replaces the element at a position. */
public function set<T>(Vector<T> vec, int ith, T item) -> (Vector<T> result)
requires 0 <= ith && ith < vec.length
ensures result.length == vec.length && result.items[ith] == item
ensures all { i in 0..vec.length | i != ith ==> result.items[i] == vec.items[i] }:
    vec.items[ith] = item
    return vec

/** Drops the element at a position and closes the gap. */
public function remove<T>(Vector<T> vec, uint ith) -> (Vector<T> result)
requires ith < vec.length
ensures result.length == (vec.length - 1)
ensures all { i in 0..ith | result.items[i] == vec.items[i] }
ensures all { i in ith..result.length | result.items[i] == vec.items[i + 1] }:
    Vector<T> shifted = vec
    for i in ith..(shifted.length - 1)
    where shifted.length == vec.length
    where all { k in 0..vec.length | (k < ith || k >= i) ==> shifted.items[k] == vec.items[k] }
    where all { k in ith..i | shifted.items[k] == vec.items[k + 1] }:
        shifted.items[i] = shifted.items[i + 1]
    return pop<T>(shifted)

/** Exchanges two elements, which may be the same one. */
public function swap<T>(Vector<T> vec, uint ith, uint jth) -> (Vector<T> result)
requires ith < vec.length && jth < vec.length
ensures result.length == vec.length
ensures result.items[ith] == vec.items[jth] && result.items[jth] == vec.items[ith]
ensures all { i in 0..vec.length | (i != ith && i != jth) ==> result.items[i] == vec.items[i] }:
    vec.items = array::swap<T>(vec.items, ith, jth)
    return vec

/** Drops every element, and keeps the storage. */
public function clear<T>(Vector<T> vec) -> (Vector<T> result)
ensures result.length == 0:
    vec.length = 0
    return vec
