// Names in `( )` before `&`, `|`, `-`, `*`, `[` or `{`, and names in `< >`, are types or variables.
import flags with Count, Step, twice, HIGH, LOW
import kit::sizes with *
import std::ascii

final byte READ = 0b01
public final int[] SIZES = [3, 4]
final { int x } ORIGIN = { x: 0 }

// Each of these is also the name of a type.
final int Both = 5
final int T = 6

type Both is int

type Pair is { byte a, byte b, int n } where ((a | b) & a) == 0b1 && (n) - 1 == 2

function next(int x) -> int:
    return x + 1

method contents<T>(&T cell) -> T:
    return (T) *cell

method test_statics_of_this_module():
    byte mode = 0b110
    assume ((READ | WRITE) & mode) == 0b10 && ((READ | READ) & WRITE) == 0b0
    assume ((READ | WRITE) | mode) == 0b111 && (((READ) | WRITE) & (0b10 ^ READ)) == 0b11
    assume (LIMIT) - 1 == 2 && (LIMIT) * LIMIT == 9 && (LIMIT) ** LIMIT == 27
    assume (SIZES)[1] == 4 && (ORIGIN){ x := 2 }.x == 2

method test_fields_in_an_invariant():
    { byte a, byte b, int n } value = { a: 0b1, b: 0b10, n: 3 }
    assume value is Pair && !(value{ n := 4 } is Pair)

method test_imported_statics():
    byte mode = 0b1100
    assume ((HIGH | LOW) & mode) == 0b1000 && ((flags::HIGH | flags::LOW) & READ) == 0b1
    assume (WIDTH) - 1 == 1 && (sizes::WIDTH) - 1 == 1 && (kit::sizes::WIDTH) - 1 == 1
    assume (main::LIMIT) - 1 == 2 && (ascii::DEL) - 1 == 126

function pair<A, B>(A first, B second) -> (A, B):
    return first, second

method test_comparisons_that_look_like_type_arguments():
    int one = 1
    assume [WIDTH < LIMIT, LIMIT > (one + 1)] == [true, true]
    assume [one < LIMIT, WIDTH > (one + 1)] == [true, false]
    assume [LIMIT < one, one > (one - 1)] == [false, true]
    int Count = 2
    assume pair<Count, Both>(Count, Both) == (2, 5)

method test_casts_stay_casts():
    assume ((Count) -1) == -1 && ((Both) -1) == -1 && ((Count) |SIZES|) == 2
    assume ((Shared) -1) == -1 && ((flags::Count) -1) == -1 && ((ascii::string) ['a']) == "a"
    int next = 0
    int twice = 0
    Step own = (Step) &next
    Step imported = (Step) &twice
    Step lambda = (Step) &(int x -> x - 1)
    assume own(next) == 1 && imported(4) == 8 && lambda(twice) == -1
    int read = contents<int>(new 7)
    assume read == 7

final byte WRITE = 0b10
/* not indented */ final int LIMIT = 3
