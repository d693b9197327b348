// The library's `Vector` as a stack: counting the regions of a random picture by flood fill.
import std::collections::vector with Vector
import std::ascii
import std::io
import support

final int WIDTH = 1000

function random_picture(int cells) -> bool[]
requires cells >= 0:
    bool[] picture = [false; cells]
    int state = 1
    for i in 0..cells:
        state = support::next_random(state)
        picture[i] = ((state / 65536) % 100) < 55
    return picture

function erase_region(bool[] picture, int start) -> (bool[] result)
ensures |result| == |picture|:
    Vector<int> pending = Vector([start])
    while vector::size(pending) > 0:
        int cell = vector::top(pending)
        pending = vector::pop(pending)
        if 0 <= cell && cell < |picture| && picture[cell]:
            picture[cell] = false
            pending = vector::push(pending, cell - 1)
            pending = vector::push(pending, cell + 1)
            pending = vector::push(pending, cell - WIDTH)
            pending = vector::push(pending, cell + WIDTH)
    return picture

method main(ascii::string[] args):
    bool[] picture = random_picture(WIDTH * support::size(args))
    int regions = 0
    for cell in 0..|picture|:
        if picture[cell]:
            picture = erase_region(picture, cell)
            regions = regions + 1
    io::println(regions)
