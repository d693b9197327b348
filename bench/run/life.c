// The C twin of life.whiley.
#include "support.h"

enum { WIDTH = 256, GENERATIONS = 40 };

typedef bool Row[WIDTH];

static void randomise(Row *grid, long height) {
    long state = 1;
    for (long row = 0; row < height; row++) {
        for (long column = 0; column < WIDTH; column++) {
            state = next_random(state);
            grid[row][column] = state / 65536 % 3 == 0;
        }
    }
}

static long neighbours(Row *grid, long height, long row, long column) {
    long count = 0;
    for (long down = -1; down < 2; down++) {
        const bool *cells = grid[(row + down + height) % height];
        for (long across = -1; across < 2; across++) {
            count += (down != 0 || across != 0) && cells[(column + across + WIDTH) % WIDTH];
        }
    }
    return count;
}

static void step(Row *grid, Row *next, long height) {
    for (long row = 0; row < height; row++) {
        for (long column = 0; column < WIDTH; column++) {
            long count = neighbours(grid, height, row, column);
            next[row][column] = count == 3 || (count == 2 && grid[row][column]);
        }
    }
}

int main(int argc, char **argv) {
    long height = read_size(argc, argv);
    Row *grid = allocate(height, sizeof *grid);
    Row *next = allocate(height, sizeof *next);
    randomise(grid, height);
    for (long generation = 0; generation < GENERATIONS; generation++) {
        step(grid, next, height);
        Row *previous = grid;
        grid = next;
        next = previous;
    }
    long alive = 0;
    for (long row = 0; row < height; row++) {
        for (long column = 0; column < WIDTH; column++) {
            alive += grid[row][column];
        }
    }
    printf("%ld\n", alive);
    free(grid);
    free(next);
    return 0;
}
