type Unit is (int n) where (1 / n) > 0 // warning: E728
type Ratio is (int n) where (2 / n) > 0

function fits<T>(int|T x) -> bool:
    return x is T

function is_present<T>(null|{ T item } x) -> bool:
    return x is { T item }

function runs_the_invariant() -> bool:
    return fits<Unit>(0)

function does_not(Ratio ratio) -> bool:
    return is_present<Ratio>({ item: ratio })
