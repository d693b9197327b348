// Turns bytes into a stream of tokens, and back.
import std::array
import uint from std::integer
import bits with Reader, Writer
import matcher with Index
import token with Literal, Match, Token

/** Takes the longest match at each step, and a literal where there is none. */
public function encode(Writer writer, byte[] data) -> Writer:
    Index index = matcher::Index()
    uint position = 0
    while position < |data|:
        Match|null found = matcher::longest(index, data, position)
        uint end = position + 1
        if found is null:
            writer = token::write(writer, { value: data[position] })
        else:
            writer = token::write(writer, found)
            end = position + found.length
        while position < end:
            index = matcher::remember(index, data, position)
            position = position + 1
    return writer

/** Reads tokens until they make `size` bytes. Any input is safe: a damaged one gives `null`. */
public function decode(Reader reader, uint size) -> (byte[]|null result)
ensures result is byte[] ==> |result| == size:
    byte[] data = []
    while |data| < size where |data| <= size:
        (Reader rest, Token|null next) = token::read(reader)
        reader = rest
        if next is Literal:
            data = array::append(data, next.value)
        else if next is Match && next.distance <= |data| && (|data| + next.length) <= size:
            data = expand(data, next)
        else:
            return null
    return data

// Undoes `matcher::longest`: the new bytes are the very repeat that the match describes.
function expand(byte[] data, Match match) -> (byte[] result)
requires match.distance <= |data|
ensures |result| == (|data| + match.length)
ensures all { i in 0..|data| | result[i] == data[i] }
ensures matcher::repeats(result, |data|, match.distance, match.length):
    byte[] longer = data
    for count in 0..match.length
    where |longer| == (|data| + count)
    where all { i in 0..|data| | longer[i] == data[i] }
    where matcher::repeats(longer, |data|, match.distance, count):
        longer = array::append(longer, longer[|longer| - match.distance])
    return longer
