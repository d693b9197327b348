// A `bool[]`: the sieve of Eratosthenes.
import std::ascii
import std::io
import support

function composites(int limit) -> (bool[] result)
requires limit >= 0
ensures |result| == (limit + 1):
    bool[] crossed = [false; limit + 1]
    int factor = 2
    while (factor * factor) <= limit:
        if !crossed[factor]:
            int multiple = factor * factor
            while multiple <= limit:
                crossed[multiple] = true
                multiple = multiple + factor
        factor = factor + 1
    return crossed

method main(ascii::string[] args):
    bool[] crossed = composites(support::size(args))
    int count = 0
    for i in 2..|crossed|:
        if !crossed[i]:
            count = count + 1
    io::println(count)
