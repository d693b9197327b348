import std::ascii
import std::collections::hash
import std::collections::hash_map with HashMap
import Iterator from std::collections::iterator
import Pair from std::collections::pair
import None, Some from std::option

method test_hashes():
    assume hash::hash(0) == 2147483648 && hash::hash(2147483647) == 0
    assume hash::hash(-2147483649) == 4294967294
    assume hash::hash(true) == 1 && hash::hash([true, false, true]) == 2
    assume hash::hash([1, 2]) == 4

method test_insert_rebinds():
    HashMap<int, bool> map = HashMap()
    HashMap<int, bool> bound = hash_map::insert(hash_map::insert(map, 7, false), 7, true)
    assume bound.length == 1 && hash_map::get(bound, 7) == Some(true)
    assume hash_map::contains(bound, 7) && !hash_map::contains(bound, 17)
    assume hash_map::get(map, 7) == None

method test_truth_values_as_keys():
    HashMap<bool, int> map = HashMap()
    map = hash_map::insert(hash_map::insert(map, true, 1), false, 0)
    assume hash_map::get(map, true) == Some(1) && hash_map::get(map, false) == Some(0)

method test_entries_go_by_bucket_and_then_by_age():
    HashMap<int, int> map = HashMap()
    map = hash_map::insert(hash_map::insert(hash_map::insert(map, 13, 1), 2, 2), 3, 3)
    assume hash_map::to_array(map) == [Pair(2, 2), Pair(13, 1), Pair(3, 3)]

method test_iterator():
    HashMap<int, int> map = HashMap()
    map = hash_map::insert(hash_map::insert(map, 3, 30), 2, 20)
    Iterator<Pair<int, int> > first = hash_map::iterator(map)
    Iterator<Pair<int, int> > second = first.next()
    Iterator<Pair<int, int> > end = second.next()
    assume first.get() == Some(Pair(2, 20)) && second.get() == Some(Pair(3, 30))
    assume end.get() == None

method test_growth_keeps_every_entry():
    HashMap<ascii::string, int> map = HashMap()
    for i in 0..1000:
        map = hash_map::insert(map, ascii::to_string(i), i)
    assume map.length == 1000 && |hash_map::to_array(map)| == 1000 && |map.buckets| > 100
    for i in 0..1000:
        assume hash_map::get(map, ascii::to_string(i)) == Some(i)

method test_a_hasher_that_always_collides():
    HashMap<int, int> map = HashMap<int, int>(&(int key -> 0))
    for i in 0..100:
        map = hash_map::insert(map, i, -i)
    assume map.length == 100 && hash_map::get(map, 99) == Some(-99)
