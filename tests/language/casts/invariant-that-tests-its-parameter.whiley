type nat is (int n) where n >= 0
type Outside<T> is {T|int value} where !(value is T)
type Filled<T> is {T[] items} where |items| > 0

function covariant(Filled<nat> filled) -> Filled<int>:
    return filled

function invariant(Outside<nat> outside) -> Outside<int>:
    return outside // error: E400
