import std::collections::pair with Pair
import std::option with None, Option, Some

method test_unwrap_and_contains():
    Option<int> absent = None
    assert option::unwrap(Some(3), 0) == 3 && option::unwrap(absent, 0) == 0
    assert option::contains(Some(3), 3) && !option::contains(Some(3), 4)
    assert !option::contains(absent, 3)

method test_map_and_filter():
    Option<int> absent = None
    assume option::map(Some(3), &(int x -> x > 2)) == Some(true)
    assert option::map(absent, &(int x -> x > 2)) == None
    assume option::filter(Some(3), &(int x -> x > 2)) == Some(3)
    assume option::filter(Some(3), &(int x -> x > 3)) == None

method test_pairs():
    assert pair::swap(Pair(1, true)) == Pair(true, 1)
    assume pair::map(Pair(1, 2), &(int x -> -x)) == Pair(-1, -2)
    assume pair::map_1st(Pair(1, 2), &(int x -> x > 0)) == Pair(true, 2)
    assume pair::map_2nd(Pair(1, 2), &(int x -> [x])) == Pair(1, [2])
