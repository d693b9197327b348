// -1 is an `Other<nat>` but no `Other<int>`, though the test stands two calls away.
type nat is (int n) where n >= 0
type Other<T> is (T|int x) where !passes_on<T>(x)
type Filled<T> is (T[] items) where size(items) > 0

function passes_on<T>(T|int x) -> bool:
    return belongs<T>(x)

function belongs<T>(T|int x) -> bool:
    return x is T

function size<T>(T[] items) -> int:
    return |items|

function widen(Other<nat> x) -> Other<int>:
    return x // error: E400

function widen(Filled<nat> items) -> Filled<int>:
    return items
