// The hidden field may refer to a record with more fields.
method replace<T>(&T cell, T value):
    *cell = value // error: E611

method reset({int tag, ...} holder):
    if holder is {int tag, &{int x, ...} cell}:
        replace<{int x, ...}>(holder.cell, {x: 1})
