// A map from keys to values, with a vector of entries for each bucket.
//
// A map starts with ten buckets and takes more once they are crowded, so that a lookup and an
// insertion cost amortised constant time at any size.
package std::collections

import std::array
import std::ascii
import std::collections::hash
import Iterator from std::collections::iterator
import Pair from std::collections::pair
import std::collections::vector with Vector
import u32, uint from std::integer
import Option from std::option

public type HashMap<S, T> is {
    int length,
    Vector<Pair<S, T> >[] buckets,
    hash::fn<S> hasher
} where |buckets| > 0

final int FIRST_BUCKET_COUNT = 10
// The mean number of entries in a bucket at which the map grows.
final int LOAD_LIMIT = 8
final int GROWTH_FACTOR = 4
final int TEXT_MULTIPLIER = 131
// The largest prime that, times FIRST_BUCKET_COUNT, is still a `u32`.
final int TEXT_MODULUS = 429496709

/** An empty map that hashes its keys with `hasher`. */
public function HashMap<S, T>(hash::fn<S> hasher) -> (HashMap<S, T> result)
ensures result.length == 0:
    return { length: 0, buckets: empty_buckets<S, T>(FIRST_BUCKET_COUNT), hasher: hasher }

/** An empty map with numbers for keys. The expected type chooses among these three. */
public function HashMap<T>() -> (HashMap<int, T> result)
ensures result.length == 0:
    return HashMap<int, T>(&hash::hash(int))

/** An empty map with truth values for keys. */
public function HashMap<T>() -> (HashMap<bool, T> result)
ensures result.length == 0:
    return HashMap<bool, T>(&hash::hash(bool))

/** An empty map with strings for keys. */
public function HashMap<T>() -> (HashMap<ascii::string, T> result)
ensures result.length == 0:
    return HashMap<ascii::string, T>(&hash_text)

/** Whether the key is bound. */
public function contains<S, T>(HashMap<S, T> map, S key) -> bool:
    return find<S, T>(map.buckets[bucket_of<S>(map.hasher, key, |map.buckets|)], key) >= 0

/** The key's value, or `None`. */
public function get<S, T>(HashMap<S, T> map, S key) -> Option<T>:
    int bucket = bucket_of<S>(map.hasher, key, |map.buckets|)
    int position = find<S, T>(map.buckets[bucket], key)
    if position < 0:
        return null
    return { value: map.buckets[bucket].items[position].second }

/** Binds the key to the value, in place of any value that it had. */
public function insert<S, T>(HashMap<S, T> map, S key, T value) -> (HashMap<S, T> result)
ensures result.length == map.length || result.length == (map.length + 1):
    int bucket = bucket_of<S>(map.hasher, key, |map.buckets|)
    int position = find<S, T>(map.buckets[bucket], key)
    if position >= 0:
        map.buckets[bucket].items[position].second = value
        return map
    map.buckets[bucket] = vector::push(map.buckets[bucket], Pair<S, T>(key, value))
    map.length = map.length + 1
    if map.length > (LOAD_LIMIT * |map.buckets|):
        map.buckets = spread<S, T>(map)
    return map

/**
 * All the entries, by bucket and then by age.
 *
 * It is `unsafe` because the type lets a client set `length` to anything, so the count is checked
 * when it runs. An invariant that tied the two together would cost linear time on each write.
 */
public unsafe function to_array<S, T>(HashMap<S, T> map) -> (Pair<S, T>[] result)
ensures |result| == map.length:
    return entries<S, T>(map)

/** Walks the entries, by bucket and then by age. */
public function iterator<S, T>(HashMap<S, T> map) -> Iterator<Pair<S, T> >:
    return iterator_at(entries<S, T>(map), 0)

function empty_buckets<S, T>(int count) -> (Vector<Pair<S, T> >[] result)
requires count > 0
ensures |result| == count:
    Vector<Pair<S, T> > empty = { items: [], length: 0 }
    return [empty; count]

function bucket_of<S>(hash::fn<S> hasher, S key, int count) -> (int result)
requires count > 0
ensures 0 <= result && result < count:
    return hasher(key) % count

// The key's position in the bucket, or -1.
function find<S, T>(Vector<Pair<S, T> > bucket, S key) -> (int result)
ensures result < bucket.length:
    for i in 0..bucket.length:
        if bucket.items[i].first == key:
            return i
    return -1

// The map's entries in more buckets. Their number is odd, so that even keys still fill them all.
function spread<S, T>(HashMap<S, T> map) -> (Vector<Pair<S, T> >[] result)
ensures |result| > 0:
    int count = (GROWTH_FACTOR * |map.buckets|) + 1
    Vector<Pair<S, T> >[] buckets = empty_buckets<S, T>(count)
    for i in 0..|map.buckets| where |buckets| == count:
        for j in 0..map.buckets[i].length where |buckets| == count:
            Pair<S, T> entry = map.buckets[i].items[j]
            int bucket = bucket_of<S>(map.hasher, entry.first, count)
            buckets[bucket] = vector::push(buckets[bucket], entry)
    return buckets

function entries<S, T>(HashMap<S, T> map) -> Pair<S, T>[]:
    Pair<S, T>[] found = []
    for i in 0..|map.buckets|:
        for j in 0..map.buckets[i].length:
            found = array::append(found, map.buckets[i].items[j])
    return found

function iterator_at<T>(T[] items, uint position) -> Iterator<T>:
    return {
        get: &(-> item_at<T>(items, position)),
        next: &(-> iterator_at<T>(items, position + 1))
    }

function item_at<T>(T[] items, uint position) -> Option<T>:
    if position < |items|:
        return { value: items[position] }
    return null

// `hash::hash` only sums a string's characters, which gives too few values for a large map. This
// agrees with it on the bucket among the first ten, and tells strings apart beyond that.
function hash_text(ascii::string text) -> u32:
    int mixed = 0
    for i in 0..|text| where 0 <= mixed && mixed < TEXT_MODULUS:
        mixed = ((mixed * TEXT_MULTIPLIER) + text[i]) % TEXT_MODULUS
    return (mixed * FIRST_BUCKET_COUNT) + (hash::hash(text) % FIRST_BUCKET_COUNT)
