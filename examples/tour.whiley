// A first look at Whiley, and at what whileyc does with a cast.
//
//   whileyc run examples/tour.whiley       builds it, with only the checks that were not proved
//   whileyc verify examples/tour.whiley    reports the one cast that is not proved
//   whileyc emit-c examples/tour.whiley    shows that cast's check in the C, and no other
import std::io

// A type may carry a constraint. Every `nat` is an `int`, but only a cast makes an `int` a `nat`.
type nat is (int n) where n >= 0

// This cast is proved, from the test above it, and so costs nothing when the program runs.
function abs(int x) -> nat:
    if x >= 0:
        return (nat) x
    return -x

// This cast stays a run-time check, since nothing says that the balance covers the amount. Add
// `requires amount <= balance` and it is proved; the callers then have to show that instead.
function withdraw(nat balance, nat amount) -> nat:
    return (nat) (balance - amount) // unproved: E717

// Contracts and loop invariants are proved in the same way. Then they, and the index checks, go.
function largest(int[] items) -> (int result)
requires |items| > 0
ensures all { i in 0..|items| | items[i] <= result }:
    int best = items[0]
    for i in 1..|items| where all { k in 0..i | items[k] <= best }:
        if items[i] > best:
            best = items[i]
    return best

// A union holds one of several types, and `is` tells which.
function or_zero(int|null value) -> int:
    if value is null:
        return 0
    return value

method main():
    io::print("abs(-7) = ")
    io::println(abs(-7))
    io::print("withdraw(100, 30) = ")
    io::println(withdraw(100, 30))
    io::print("largest([3, 9, 4]) = ")
    io::println(largest([3, 9, 4]))
    io::print("or_zero(null) = ")
    io::println(or_zero(null))
    // Integers never wrap.
    io::print("2 ** 100 = ")
    io::println(2 ** 100)

// The project's tests hold this program to the lines below.
// prints: abs(-7) = 7
// prints: withdraw(100, 30) = 70
// prints: largest([3, 9, 4]) = 9
// prints: or_zero(null) = 0
// prints: 2 ** 100 = 1267650600228229401496703205376
