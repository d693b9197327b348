import std::array

method test():
    int[] x = [0]
    x = array::append(array::append(array::append(array::append(array::append(array::append(
        array::append(array::append(array::append(array::append(array::append(array::append(
        array::append(array::append(array::append(array::append(array::append(array::append(
        array::append(array::append(array::append(array::append(array::append(array::append(
        x, x), 1), x), 1), x), 1), x), 1), x), 1), x), 1), x), 1), x), 1), x), 1), x), 1), x), 1), x), 1)
    assume |x| == 25
