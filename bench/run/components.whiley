// A record whose invariant quantifies over a field: union-find, where every parent is an element.
import std::ascii
import std::io
import support

final int ROUNDS = 4

type Forest is { int[] parents, int trees }
where all { i in 0..|parents| | 0 <= parents[i] && parents[i] < |parents| }

function singletons(int count) -> (Forest result)
requires count > 0
ensures |result.parents| == count:
    Forest forest = { parents: [0; count], trees: count }
    for i in 0..count:
        forest.parents[i] = i
    return forest

// Halves the path on the way up.
function find(Forest forest, int element) -> (Forest result, int root)
requires 0 <= element && element < |forest.parents|
ensures |result.parents| == |forest.parents| && 0 <= root && root < |forest.parents|:
    while forest.parents[element] != element where 0 <= element && element < |forest.parents|:
        forest.parents[element] = forest.parents[forest.parents[element]]
        element = forest.parents[element]
    return forest, element

function join(Forest forest, int first, int second) -> (Forest result)
requires 0 <= first && first < |forest.parents| && 0 <= second && second < |forest.parents|
ensures |result.parents| == |forest.parents|:
    (forest, first) = find(forest, first)
    (forest, second) = find(forest, second)
    if first != second:
        forest.parents[first] = second
        forest.trees = forest.trees - 1
    return forest

method main(ascii::string[] args):
    int count = support::size(args)
    Forest forest = singletons(count)
    int state = 1
    for i in 0..(ROUNDS * count) where |forest.parents| == count:
        int first = support::next_random(state)
        state = support::next_random(first)
        forest = join(forest, (first / 16) % count, (state / 16) % count)
    io::println(forest.trees)
    io::println(support::checksum(forest.parents))
