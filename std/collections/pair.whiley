// Two values of any types, held together.
package std::collections

public type Pair<S, T> is { S first, T second }

public function Pair<S, T>(S first, T second) -> (Pair<S, T> result)
ensures result.first == first && result.second == second:
    return { first: first, second: second }

/** Exchanges the halves. */
public function swap<S, T>(Pair<S, T> p) -> (Pair<T, S> result)
ensures result.first == p.second && result.second == p.first:
    return { first: p.second, second: p.first }

/** Applies `fn` to both halves. */
public function map<S, T>(Pair<S, S> pair, function(S)->(T) fn) -> Pair<T, T>:
    return { first: fn(pair.first), second: fn(pair.second) }

/** Applies `fn` to the first half. */
public function map_1st<S, T, U>(Pair<S, T> pair, function(S)->(U) fn) -> Pair<U, T>:
    return { first: fn(pair.first), second: pair.second }

/** Applies `fn` to the second half. */
public function map_2nd<S, T, U>(Pair<S, T> pair, function(T)->(U) fn) -> Pair<S, U>:
    return { first: pair.first, second: fn(pair.second) }
