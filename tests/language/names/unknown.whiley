type Box<T> is {T item}
type Few is Box // error: E409
type Many is Box<int, int> // error: E410
type Lost is Missing[] // error: E407
type Named is ({int size} value) where size > 0 // error: E407

function lookups(int x) -> int:
    int y = y // error: E407
    if x > 0:
        int inner = 1
    x = inner // error: E407
    x = Box // error: E407
    return absent(x) // error: E407
