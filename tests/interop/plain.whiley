// Everything here has a plain C type. plain_host.c calls it.
import std::array
import std::ascii
import i8, i32, u8, u32, nat from std::integer

public type u64 is (int x) where 0 <= x && x <= 18446744073709551615
public type positive is (i32 x) where x > 0
public type percent is (int x) where 0 <= x && x <= 100
public type Point is {i32 x, i32 y}
public type Range is ({int high, int low} r) where r.low <= r.high
public type Box is {Point corner, bool is_full}

native function twice(int number) -> int
native function root(nat number) -> (nat r)
ensures r * r <= number
native function shout(ascii::string text) -> ascii::string
native method bounce(int depth) -> int
native method never_called(&int cell)

export function add(int a, int b) -> int:
    return a + b

export function halve(u64 x) -> u64:
    return (x / 2) + 9223372036854775808

export function mix(i8 a, u32 b, bool negate, byte bits) -> (int sum, byte flipped):
    if negate:
        return -(a + b), ~bits
    return a + b, ~bits

export function share(positive whole, percent part) -> int:
    return (whole * part) / 100

export function first(nat[] items) -> nat
requires |items| > 0:
    return items[0]

export function doubled(int[] items) -> (int[] result):
    for i in 0..|items|:
        items[i] = items[i] * 2
    return items

export function count(u8[] items, bool[] chosen) -> int:
    return |items| + |chosen|

export function greet(ascii::string name) -> ascii::string:
    return shout(array::append("hello ", name))

export function corners(Box[] boxes) -> Point[]:
    Point[] points = [{x: 0, y: 0}; |boxes|]
    for i in 0..|boxes| where |points| == |boxes|:
        points[i] = boxes[i].corner
    return points

export function width(Range range) -> nat:
    return range.high - range.low

export function quadruple(int x) -> int:
    return twice(twice(x))

final int LARGE = 123456789012345678901234567890

export function twice_large() -> int:
    return twice(LARGE)

export function checked_root(nat x) -> nat:
    return root(x)

export method descend(int depth) -> int:
    if depth == 0:
        return 0
    int below = bounce(depth - 1)
    return below + 1

export function nested(int depth) -> int:
    if depth == 0:
        return 0
    return (nested(depth - 1) % 1000) + 1

export function abs(int signed, int class) -> int:
    return signed - class

export function double(int x) -> int:
    return 2 * x
