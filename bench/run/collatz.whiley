// Integer loops with `/` and `%`: the start of the longest Collatz chain up to the size.
import std::ascii
import std::io
import support

function chain_length(int start) -> int
requires start > 0:
    int value = start
    int steps = 0
    while value != 1:
        if (value % 2) == 0:
            value = value / 2
        else:
            value = (3 * value) + 1
        steps = steps + 1
    return steps

method main(ascii::string[] args):
    int best = 1
    int longest = 0
    for start in 1..(support::size(args) + 1):
        int length = chain_length(start)
        if length > longest:
            longest = length
            best = start
    io::println(best)
    io::println(longest)
