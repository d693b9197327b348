// A `bool[][]`: Conway's Life on a torus with as many rows as the size.
import std::ascii
import std::io
import support

final int WIDTH = 256
final int GENERATIONS = 40

type Grid is (bool[][] rows) where all { y in 0..|rows| | |rows[y]| == WIDTH }

function random_grid(int height) -> Grid
requires height > 0:
    Grid grid = [[false; WIDTH]; height]
    int state = 1
    for y in 0..height:
        for x in 0..WIDTH:
            state = support::next_random(state)
            grid[y][x] = ((state / 65536) % 3) == 0
    return grid

function neighbours(Grid grid, int y, int x) -> int
requires 0 <= y && y < |grid| && 0 <= x && x < WIDTH:
    int count = 0
    for down in -1..2:
        int row = (y + down + |grid|) % |grid|
        for across in -1..2:
            if (down != 0 || across != 0) && grid[row][(x + across + WIDTH) % WIDTH]:
                count = count + 1
    return count

function step(Grid grid) -> Grid:
    Grid next = [[false; WIDTH]; |grid|]
    for y in 0..|grid|:
        for x in 0..WIDTH:
            int count = neighbours(grid, y, x)
            next[y][x] = count == 3 || (count == 2 && grid[y][x])
    return next

method main(ascii::string[] args):
    Grid grid = random_grid(support::size(args))
    for generation in 0..GENERATIONS:
        grid = step(grid)
    int alive = 0
    for y in 0..|grid|:
        for x in 0..WIDTH:
            if grid[y][x]:
                alive = alive + 1
    io::println(alive)
