// Values that may be absent. Unlike `T|null`, an option can tell an absent value from a `null` one.
package std

public type None is null
public type Some<T> is { T value }
public type Option<T> is None | Some<T>

public final None None = null

/** Wraps the value. */
public function Some<T>(T value) -> (Some<T> result)
ensures result.value == value:
    return { value: value }

/** Whether the option wraps this value. */
public function contains<T>(Option<T> option, T value) -> (bool result)
ensures result <==> (option is Some<T> && option.value == value):
    return option is Some<T> && option.value == value

/** The wrapped value, or `fallback` if there is none. */
public function unwrap<T>(Option<T> option, T fallback) -> (T result)
ensures option is Some<T> ==> result == option.value
ensures option is None ==> result == fallback:
    if option is None:
        return fallback
    return option.value

/** Applies `fn` to the wrapped value, if there is one. */
public function map<S, T>(Option<S> option, function(S)->(T) fn) -> (Option<T> result)
ensures option is None ==> result is None
ensures option is Some<S> ==> (result is Some<T> && result.value == fn(option.value)):
    if option is None:
        return null
    return Some<T>(fn(option.value))

/** Keeps the wrapped value only if `accepts` does. */
public function filter<T>(Option<T> option, function(T)->(bool) accepts) -> (Option<T> result)
ensures (option is Some<T> && accepts(option.value)) ==> result == option
ensures !(option is Some<T> && accepts(option.value)) ==> result is None:
    if option is Some<T> && accepts(option.value):
        return option
    return null
