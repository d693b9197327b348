type Box<T> is {T item}

function open<T>(Box<T> box) -> T:
    return box.item

method test():
    Box<Box<int>> nested = {item: {item: 7}}
    assume open<Box<int>>(nested).item == 7
    assert (0b1000 >> 2) == 0b10
