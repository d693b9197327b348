import std::array
import std::ascii

type nat is (int n) where n >= 0

function either<T>(T a, T b, bool first) -> T:
    if first:
        return a
    return b

function orElse<T>(T|null value, T fallback) -> T:
    if value is null:
        return fallback
    return value

function same<T>(T x) -> T:
    return x

method test():
    nat n = either(1, 2, true)
    int|bool mixed = either(1, true, false)
    int|null absent = null
    ascii::string text = array::append(array::append(array::append("a", 'b'), "cd"), "e")
    int[][] rows = array::append([[1]], [2])
    assume n == 1 && mixed == true && orElse(absent, 3) == 3
    assume text == "abcde" && rows == [[1], [2]]
    assume array::append([1], [2]) == [1, 2]
    assume array::map([1, 2], &same) == [1, 2]
