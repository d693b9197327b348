// Searching, slicing and joining arrays, and properties for writing contracts about them.
//
// A range includes its start and excludes its end. Each property is false, never undefined, when
// its indices do not fit. Postconditions quantify over the positions of the result, so that a proof
// which reads `result[i]` finds the fact that it needs.
package std

import uint from std::integer

// ---- Properties

/** The range fits both arrays, and they agree on it. */
public property equals<T>(T[] lhs, T[] rhs, uint start, int end) -> bool:
    return start <= end && end <= |lhs| && end <= |rhs| &&
        all { i in start..end | lhs[i] == rhs[i] }

/** The two windows of this length fit their arrays, and agree element by element. */
public property equals<T>(T[] l, int l_start, T[] r, int r_start, int length) -> bool:
    return length >= 0 && l_start >= 0 && r_start >= 0 &&
        (l_start + length) <= |l| && (r_start + length) <= |r| &&
        all { i in l_start..(l_start + length) | l[i] == r[r_start + (i - l_start)] }

/** The range fits, and holds the item. */
public property contains<T>(T[] lhs, T item, int start, int end) -> bool:
    return 0 <= start && start <= end && end <= |lhs| && some { i in start..end | lhs[i] == item }

/** The range fits, and an occurrence of `subseq` begins in it. */
public property matches<T>(T[] arr, T[] subseq, int start, int end) -> bool:
    return 0 <= start && start <= end && end <= |arr| &&
        some { i in start..end | equals<T>(arr, i, subseq, 0, |subseq|) }

/** `subseq` occurs somewhere in `arr`. */
public property matches<T>(T[] arr, T[] subseq) -> bool:
    return some { i in 0..(|arr| + 1) | equals<T>(arr, i, subseq, 0, |subseq|) }

/** An occurrence of `subseq` begins at `index`, and none begins earlier. */
public property first_match<T>(T[] arr, T[] subseq, int index) -> bool:
    return equals<T>(arr, index, subseq, 0, |subseq|) && !matches<T>(arr, subseq, 0, index)

/** The first `end` elements exist, and all differ. */
public property unique_elements<T>(T[] items, int end) -> bool:
    return 0 <= end && end <= |items| && all { i in 0..end, j in 0..i | items[i] != items[j] }

// ---- Lemmas

/** Windows that are equal are also equal over any shorter length. */
public function lemma_equals<T>(T[] l, uint i, T[] r, uint j, uint n, uint m)
requires n <= m && equals<T>(l, i, r, j, m)
ensures equals<T>(l, i, r, j, n):
    skip

/** A sequence that occurs at a known position occurs somewhere. */
public function lemma_matches<T>(T[] arr, T[] subseq, uint i)
requires equals<T>(arr, i, subseq, 0, |subseq|)
ensures matches<T>(arr, subseq):
    skip

// ---- Searching

/** The lowest position of the item, or `null` if it is absent. */
public function first_index_of<T>(T[] items, T item) -> (uint|null index)
ensures index is uint ==> (index < |items| && items[index] == item)
ensures index is uint ==> all { i in 0..index | items[i] != item }
ensures index is null ==> all { i in 0..|items| | items[i] != item }:
    return first_index_of<T>(items, item, 0)

/** The lowest position of the item from `start` on, or `null` if there is none. */
public function first_index_of<T>(T[] items, T item, uint start) -> (uint|null index)
requires start <= |items|
ensures index is uint ==> (start <= index && index < |items| && items[index] == item)
ensures index is uint ==> all { i in start..index | items[i] != item }
ensures index is null ==> all { i in start..|items| | items[i] != item }:
    for i in start..|items| where all { k in start..i | items[k] != item }:
        if items[i] == item:
            return (uint) i
    return null

/** Where the sequence first occurs, or `null` if it does not. */
public function first_index_of<T>(T[] items, T[] item) -> (uint|null index)
requires |item| > 0
ensures index is uint ==> first_match<T>(items, item, index)
ensures index is null ==> !matches<T>(items, item):
    if |item| > |items|:
        return null
    return first_index_of<T>(items, item, 0, (|items| - |item|) + 1)

/** The first position in the range at which the sequence begins, or `null` if there is none. */
public function first_index_of<T>(T[] items, T[] item, uint start, uint end) -> (uint|null index)
requires |item| > 0 && start <= end && (end + |item|) <= (|items| + 1)
ensures index is uint ==> (start <= index && index < end)
ensures index is uint ==> equals<T>(items, index, item, 0, |item|)
ensures index is uint ==> !matches<T>(items, item, start, index)
ensures index is null ==> !matches<T>(items, item, start, end):
    for i in start..end where !matches<T>(items, item, start, i):
        if equals<T>(items, i, item, 0, |item|):
            return (uint) i
    return null

/** The highest position of the item, or `null` if it is absent. */
public function last_index_of<T>(T[] items, T item) -> (uint|null index)
ensures index is uint ==> (index < |items| && items[index] == item)
ensures index is uint ==> all { i in (index + 1)..|items| | items[i] != item }
ensures index is null ==> all { i in 0..|items| | items[i] != item }:
    uint end = |items|
    while end > 0 where end <= |items| && all { k in end..|items| | items[k] != item }:
        end = end - 1
        if items[end] == item:
            return end
    return null

// ---- Replacing

/** Turns every `o` into `n`. */
public function replace_all<T>(T[] items, T o, T n) -> (T[] result)
ensures |result| == |items|
ensures all { i in 0..|items| | items[i] == o ==> result[i] == n }
ensures all { i in 0..|items| | items[i] != o ==> result[i] == items[i] }:
    T[] replaced = items
    for i in 0..|replaced|
    where |replaced| == |items|
    where all { k in 0..i | items[k] == o ==> replaced[k] == n }
    where all { k in 0..|items| | (k >= i || items[k] != o) ==> replaced[k] == items[k] }:
        if replaced[i] == o:
            replaced[i] = n
    return replaced

/** Turns the first `o`, if there is one, into `n`. */
public function replace_first<T>(T[] items, T o, T n) -> (T[] result)
ensures |result| == |items|
ensures all { i in 0..|items| | (items[i] == o && !contains<T>(items, o, 0, i)) ==> result[i] == n }
ensures all { i in 0..|items| |
    (items[i] != o || contains<T>(items, o, 0, i)) ==> result[i] == items[i] }:
    uint|null index = first_index_of<T>(items, o, 0)
    if index is uint:
        items[index] = n
    return items

/** Puts the sequence `n` in place of the first occurrence of the sequence `o`, if there is one. */
public function replace_first<T>(T[] items, T[] o, T[] n) -> (T[] result)
requires |o| > 0
ensures !matches<T>(items, o) ==> result == items
ensures matches<T>(items, o) ==> |result| == ((|items| - |o|) + |n|)
ensures all { i in 0..|items| | first_match<T>(items, o, i) ==> (
    equals<T>(result, 0, items, 0, i) && equals<T>(result, i, n, 0, |n|) &&
    equals<T>(result, i + |n|, items, i + |o|, |items| - (i + |o|))) }:
    uint|null index = first_index_of<T>(items, o)
    if index is null:
        return items
    return splice<T>(items, index, index + |o|, n)

/** Replaces the first `o` with `n` until no `o` is left, which is never if `n` contains one. */
public function replace_all<T>(T[] items, T[] o, T[] n) -> (T[] result)
requires |o| > 0:
    while matches<T>(items, o):
        items = replace_first<T>(items, o, n)
    return items

/** Replaces the first `o` with each element of `nn` in turn, for as long as an `o` is left. */
public function replace<T>(T[] items, T[] o, T[][] nn) -> (T[] result)
requires |o| > 0:
    for i in 0..|nn|:
        items = replace_first<T>(items, o, nn[i])
    return items

function splice<T>(T[] items, uint start, uint end, T[] inner) -> (T[] result)
requires start <= end && end <= |items|
ensures |result| == ((|items| - (end - start)) + |inner|)
ensures all { i in 0..start | result[i] == items[i] }
ensures all { i in start..(start + |inner|) | result[i] == inner[i - start] }
ensures all { i in (start + |inner|)..|result| |
    result[i] == items[end + (i - (start + |inner|))] }:
    T[] front = append<T>(slice<T>(items, 0, start), inner)
    return append<T>(front, slice<T>(items, end, |items|))

// ---- Slicing and joining

/** The elements of the range. */
public function slice<T>(T[] items, uint start, uint end) -> (T[] result)
requires start <= end && end <= |items|
ensures |result| == (end - start)
ensures all { i in 0..|result| | result[i] == items[start + i] }:
    if start == end:
        return []
    return copy<T>(items, start, [items[start]; end - start], 0, end - start)

/** One array and then the other. Compiled code grows `lhs` in place when this is its last use. */
public function append<T>(T[] lhs, T[] rhs) -> (T[] result)
ensures |result| == (|lhs| + |rhs|)
ensures all { i in 0..|lhs| | result[i] == lhs[i] }
ensures all { i in |lhs|..|result| | result[i] == rhs[i - |lhs|] }:
    if |rhs| == 0:
        return lhs
    return copy<T>(rhs, 0, resize<T>(lhs, |lhs| + |rhs|, rhs[0]), |lhs|, |rhs|)

/** Adds one element at the back. Compiled code grows `items` in place when this is its last use. */
public function append<T>(T[] items, T item) -> (T[] result)
ensures |result| == (|items| + 1) && result[|items|] == item
ensures all { i in 0..|items| | result[i] == items[i] }:
    return resize<T>(items, |items| + 1, item)

/** Adds one element at the front. */
public function append<T>(T item, T[] items) -> (T[] result)
ensures |result| == (|items| + 1) && result[0] == item
ensures all { i in 1..|result| | result[i] == items[i - 1] }:
    return copy<T>(items, 0, [item; |items| + 1], 1, |items|)

/** The first `size` elements. */
public function resize<T>(T[] src, uint size) -> (T[] result)
requires size <= |src|
ensures |result| == size
ensures all { i in 0..size | result[i] == src[i] }:
    if size == |src|:
        return src
    return slice<T>(src, 0, size)

/** Cuts the array down to `size` elements, or pads it with `item`. */
public function resize<T>(T[] items, uint size, T item) -> (T[] result)
ensures |result| == size
ensures all { i in 0..size | i < |items| ==> result[i] == items[i] }
ensures all { i in 0..size | i >= |items| ==> result[i] == item }:
    if size <= |items|:
        return resize<T>(items, size)
    return copy<T>(items, 0, [item; size], 0, |items|)

/** `dest`, with a window of it overwritten by a window of `src`. */
public function copy<T>(T[] src, uint srcStart, T[] dest, uint destStart, uint length)
    -> (T[] result)
requires (srcStart + length) <= |src| && (destStart + length) <= |dest|
ensures |result| == |dest|
ensures all { i in 0..destStart | result[i] == dest[i] }
ensures all { i in destStart..(destStart + length) | result[i] == src[srcStart + (i - destStart)] }
ensures all { i in (destStart + length)..|dest| | result[i] == dest[i] }:
    T[] copied = dest
    for i in destStart..(destStart + length)
    where |copied| == |dest|
    where all { k in 0..|dest| | (k < destStart || k >= i) ==> copied[k] == dest[k] }
    where all { k in destStart..i | copied[k] == src[srcStart + (k - destStart)] }:
        copied[i] = src[srcStart + (i - destStart)]
    return copied

/** Drops one element and closes the gap. */
public function remove<T>(T[] src, uint ith) -> (T[] result)
requires ith < |src|
ensures |result| == (|src| - 1)
ensures all { i in 0..ith | result[i] == src[i] }
ensures all { i in ith..|result| | result[i] == src[i + 1] }:
    return copy<T>(src, ith + 1, slice<T>(src, 0, |src| - 1), ith, |src| - (ith + 1))

/** Exchanges two elements, which may be the same one. */
public function swap<T>(T[] src, uint ith, uint jth) -> (T[] result)
requires ith < |src| && jth < |src|
ensures |result| == |src| && result[ith] == src[jth] && result[jth] == src[ith]
ensures all { i in 0..|src| | (i != ith && i != jth) ==> result[i] == src[i] }:
    src[ith], src[jth] = src[jth], src[ith]
    return src

// ---- Applying functions

/** The image of each element under `fn`. */
public function map<S, T>(S[] items, function(S)->(T) fn) -> (T[] result)
ensures |result| == |items|
ensures all { i in 0..|items| | result[i] == fn(items[i]) }:
    if |items| == 0:
        return []
    T[] images = [fn(items[0]); |items|]
    for i in 1..|items| where |images| == |items| && all { k in 0..i | images[k] == fn(items[k]) }:
        images[i] = fn(items[i])
    return images

/** The elements that `fn` accepts, in order. */
public function filter<T>(T[] items, function(T)->(bool) fn) -> (T[] result)
ensures |result| <= |items|
ensures all { i in 0..|result| | fn(result[i]) }:
    T[] kept = []
    for i in 0..|items| where |kept| <= i && all { k in 0..|kept| | fn(kept[k]) }:
        if fn(items[i]):
            kept = append<T>(kept, items[i])
    return kept

/** Combines the elements from left to right, starting from the first. */
public function foldl<T>(T[] items, function(T, T)->(T) fn) -> (T result)
requires |items| > 0:
    T combined = items[0]
    for i in 1..|items|:
        combined = fn(combined, items[i])
    return combined

/** The same, but gives `fallback` for an empty array. It is not combined with any element. */
public function foldl<T>(T[] items, T fallback, function(T, T)->(T) fn) -> (T result):
    if |items| == 0:
        return fallback
    return foldl<T>(items, fn)
