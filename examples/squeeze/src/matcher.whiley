// Finds repeats, as LZ77 does. Earlier positions are chained by a hash of their first three bytes,
// newest first, and only the first few of a chain are tried.
//
// The chains are just hints. What is proved is that any match found is a true repeat.
import std::integer with uint
import std::math
import token with Match, LONGEST_MATCH, SHORTEST_MATCH, WINDOW

public final int HASH_COUNT = 16381
final int ATTEMPTS = 32
final int NOWHERE = -1

/** `newest` has a position for each hash; `older` has, for each position, the next in its chain. */
public type Index is { int[] newest, int[] older } where |newest| == HASH_COUNT && |older| == WINDOW

/** The `length` bytes at `position` exist, and are the same as those `distance` before them. */
public property repeats(byte[] data, int position, int distance, int length) -> bool:
    return 0 < distance && distance <= position && 0 <= length && (position + length) <= |data| &&
        all { i in position..(position + length) | data[i] == data[i - distance] }

public function Index() -> Index:
    return { newest: [NOWHERE; HASH_COUNT], older: [NOWHERE; WINDOW] }

/** Offers this position to later searches. */
public function remember(Index index, byte[] data, uint position) -> Index:
    if (position + SHORTEST_MATCH) <= |data|:
        int hash = hash_at(data, position)
        index.older[position % WINDOW] = index.newest[hash]
        index.newest[hash] = position
    return index

/** The longest repeat that the index leads to, or `null` if none is worth a match. */
public function longest(Index index, byte[] data, uint position) -> (Match|null result)
ensures result is Match ==> repeats(data, position, result.distance, result.length):
    if (position + SHORTEST_MATCH) > |data|:
        return null
    int best_distance = 0
    int best_length = 0
    int candidate = index.newest[hash_at(data, position)]
    for attempt in 0..ATTEMPTS
    where best_distance <= WINDOW && best_length <= LONGEST_MATCH
    where best_length == 0 || repeats(data, position, best_distance, best_length):
        int distance = position - candidate
        if candidate < 0 || distance < 1 || distance > WINDOW:
            break
        int length = repeat_length(data, position, distance)
        if length > best_length:
            best_distance, best_length = distance, length
        candidate = index.older[candidate % WINDOW]
    if best_length < SHORTEST_MATCH:
        return null
    return { distance: best_distance, length: best_length }

function hash_at(byte[] data, uint position) -> (int hash)
requires (position + SHORTEST_MATCH) <= |data|
ensures 0 <= hash && hash < HASH_COUNT:
    uint mixed = 0
    for i in position..(position + SHORTEST_MATCH):
        mixed = (256 * mixed) + integer::to_uint(data[i])
    return mixed % HASH_COUNT

function repeat_length(byte[] data, uint position, int distance) -> (int length)
requires 0 < distance && distance <= position && position <= |data|
ensures length <= LONGEST_MATCH && repeats(data, position, distance, length):
    int limit = math::min(|data|, position + LONGEST_MATCH)
    int end = position
    while end < limit && data[end] == data[end - distance]
    where end <= limit && repeats(data, position, distance, end - position):
        end = end + 1
    return end - position
