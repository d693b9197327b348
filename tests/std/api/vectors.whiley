import std::collections::array_set with ArraySet
import std::collections::vector with Vector

method test_push_and_pop():
    Vector<int> stack = vector::push(vector::push(Vector<int>(), 1), 2)
    assert vector::size(stack) == 2 && vector::top(stack) == 2 && vector::get(stack, 0) == 1
    Vector<int> changed = vector::push(vector::pop(stack), 3)
    assert vector::to_array(changed) == [1, 3] && vector::to_array(stack) == [1, 2]

method test_spare_slots_are_not_contents():
    Vector<int> popped = vector::pop(Vector([1, 2, 3]))
    assert vector::equals(popped, Vector([1, 2]))
    assert vector::to_array(vector::push_all(popped, [7, 8])) == [1, 2, 7, 8]
    assert vector::to_array(vector::clear(popped)) == []

method test_set_remove_swap():
    Vector<int> items = Vector([1, 2, 3])
    assert vector::to_array(vector::set(items, 1, 9)) == [1, 9, 3]
    assert vector::to_array(vector::remove(items, 0)) == [2, 3]
    assert vector::to_array(vector::remove(items, 2)) == [1, 2]
    assert vector::to_array(vector::swap(items, 0, 2)) == [3, 2, 1]

method test_a_long_vector():
    Vector<int> items = Vector<int>()
    for i in 0..2000 where items.length == i:
        items = vector::push(items, i)
    assume vector::get(items, 0) == 0 && vector::top(items) == 1999

method test_a_set_ignores_repeats():
    ArraySet<int> set = ArraySet<int>()
    set = array_set::insert(array_set::insert(array_set::insert(set, 5), 6), 5)
    assume vector::to_array(set) == [5, 6]
    assert vector::to_array(ArraySet([1, 2])) == [1, 2]
