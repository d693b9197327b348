// Closures: mapping and folding with lambdas that capture, and with their compositions.
import std::ascii
import std::io
import support

final int ROUNDS = 200
final int MODULUS = 1000003

type Transform is function(int)->(int)

function affine(int scale, int shift) -> Transform:
    return &(int x -> ((x * scale) + shift) % MODULUS)

function compose(Transform first, Transform second) -> Transform:
    return &(int x -> second(first(x)))

function map(int[] items, Transform transform) -> int[]:
    for i in 0..|items|:
        items[i] = transform(items[i])
    return items

function fold(int[] items, int start, function(int, int)->(int) combine) -> int:
    int total = start
    for i in 0..|items|:
        total = combine(total, items[i])
    return total

method main(ascii::string[] args):
    int[] items = support::random_array(support::size(args))
    int total = 0
    for round in 1..(ROUNDS + 1):
        items = map(items, compose(affine(round, 7), affine(3, round)))
        total = fold(items, total, &(int sum, int item -> sum + (item * round)))
    io::println(total)
