// Equivalent types may be laid out differently, but references to them share cells.
type u8 is (int x) where 0 <= x && x <= 255
type Same<T> is T
type Wide is { int | bool f }
type Narrow is { int f }
type Ints is int[]
type Optionals is (int | null)[]

method swap(&(Same<u8>[]) cell):
    (*cell)[0], (*cell)[1] = (*cell)[1], (*cell)[0]

method set(&(Wide | Narrow) cell):
    assume *cell == { f: 3 }
    *cell = { f: true }

method replace(&Optionals cell):
    (*cell)[0] = null

method test():
    u8[] bytes = [1, 2]
    &(u8[]) packed = new bytes
    swap(packed)
    (*packed)[0] = 9
    assume *packed == [9, 1]

    Wide wide = { f: 3 }
    &Wide record = new wide
    set(record)
    assume record->f == true

    Ints | Optionals items = (Ints) [1, 2]
    &(Ints | Optionals) array = new items
    replace(array)
    assume *array == [null, 2]
