// `assert` marks what a contract must let a caller prove; `assume` marks what only a run shows.
import std::array
import uint from std::integer

method test_equals():
    assert array::equals([1, 2, 3], [9, 2, 3, 4], 1, 3)
    assume !array::equals([1, 2, 3], [9, 2, 3, 4], 0, 3)
    assert !array::equals([1], [1], 0, 2) && !array::equals([1], [1], 1, 0)
    assert array::equals([1, 2, 3], 1, [2, 3], 0, 2)
    assert !array::equals([1, 2, 3], 2, [3, 4], 0, 2) && !array::equals([1], -1, [1], 0, 1)

method test_contains():
    assume array::contains([1, 2, 3], 3, 0, 3)
    assert !array::contains([1, 2, 3], 3, 0, 2)
    assert !array::contains([1, 2, 3], 3, 0, 4) && !array::contains([1], 1, -1, 1)

method test_matches_reaches_the_last_element():
    assume array::matches([1, 2, 3], [2, 3]) && array::matches([1], [1])
    assume !array::matches([1, 2, 3], [3, 4]) && !array::matches([1], [1, 1])
    assume array::matches([1, 2, 3], [2, 3], 1, 2) && !array::matches([1, 2, 3], [2, 3], 0, 1)
    assume array::first_match([1, 2, 1, 2], [1, 2], 0)
    assume !array::first_match([1, 2, 1, 2], [1, 2], 2)

method test_unique_elements():
    assume array::unique_elements([1, 2, 1], 2) && !array::unique_elements([1, 2, 1], 3)
    assert !array::unique_elements([1], 2) && !array::unique_elements([1], -1)

method test_lemmas():
    int[] items = [1, 2, 3]
    array::lemma_equals(items, 0, items, 0, 2, 3)
    array::lemma_matches(items, items, 0)
    assert array::matches(items, items)

method test_index_of_an_item():
    assume array::first_index_of([4, 5, 4], 4) == 0 && array::first_index_of([4, 5, 4], 4, 1) == 2
    assert array::first_index_of([4, 5], 6) == null && array::first_index_of([4], 4, 1) == null
    assume array::last_index_of([4, 5, 4], 4) == 2 && array::last_index_of([4, 5], 4) == 0
    assert array::last_index_of([4, 5], 6) == null

method test_index_of_a_sequence():
    assume array::first_index_of([1, 2, 3], [2, 3]) == 1
    assume array::first_index_of([1, 2], [1, 2]) == 0
    assume array::first_index_of([1], [1, 2]) == null
    assume array::first_index_of([1, 2, 1, 2, 0], [1, 2], 1, 3) == 2
    assume array::first_index_of([1, 2, 1, 2, 0], [1, 2], 1, 2) == null

method test_replace_an_item():
    assert array::replace_all([1, 2, 1], 1, 7) == [7, 2, 7]
    assume array::replace_first([2, 1, 1], 1, 7) == [2, 7, 1]
    assert array::replace_first([2], 1, 7) == [2]

method test_replace_a_sequence():
    assume array::replace_first("a-b-", "-", "::") == "a::b-"
    assume array::replace_first("ab", "x", "y") == "ab"
    assume array::replace_all("a--b--", "--", "+") == "a+b+"
    assume array::replace_all("aabb", "ab", "") == ""
    assume array::replace("{} and {}", "{}", ["x", "yz", "unused"]) == "x and yz"

method test_slice():
    assert array::slice([1, 2, 3, 4], 1, 3) == [2, 3]
    assert array::slice([1, 2], 2, 2) == []

method test_append():
    int[] none = []
    assert array::append([1], [2, 3]) == [1, 2, 3]
    assert array::append([1], none) == [1] && array::append(none, [1]) == [1]
    assert array::append([1], 2) == [1, 2] && array::append(0, [1]) == [0, 1]

method test_append_leaves_its_argument_alone():
    int[] items = array::append([1], 2)
    int[] first = array::append(items, 3)
    int[] second = array::append(items, 4)
    assert items == [1, 2] && first == [1, 2, 3] && second == [1, 2, 4]
    assert array::append(items, items) == [1, 2, 1, 2]

method test_resize():
    assert array::resize([1, 2, 3], 2) == [1, 2] && array::resize([1], 1) == [1]
    assert array::resize([1, 2], 1, 0) == [1] && array::resize([1], 3, 0) == [1, 0, 0]

method test_copy():
    int[] items = [1, 2, 3, 4]
    assert array::copy(items, 1, [0, 0, 0], 1, 2) == [0, 2, 3]
    assert array::copy(items, 0, items, 1, 3) == [1, 1, 2, 3]
    assert array::copy(items, 4, items, 4, 0) == items

method test_remove_and_swap():
    assert array::remove([1, 2, 3], 0) == [2, 3] && array::remove([1, 2, 3], 2) == [1, 2]
    assert array::remove([1], 0) == []
    assert array::swap([1, 2, 3], 0, 2) == [3, 2, 1] && array::swap([1, 2], 1, 1) == [1, 2]

method test_map_and_filter():
    int[] none = []
    assume array::map([1, 2], &(int x -> x > 1)) == [false, true]
    assert array::map(none, &(int x -> x + 1)) == []
    assume array::filter([1, 2, 3, 4], &(int x -> (x % 2) == 0)) == [2, 4]

method test_foldl():
    int[] none = []
    assume array::foldl([10, 3, 2], &(int a, int b -> a - b)) == 5
    assume array::foldl([10, 3], 99, &(int a, int b -> a - b)) == 7
    assume array::foldl(none, 99, &(int a, int b -> a - b)) == 99
