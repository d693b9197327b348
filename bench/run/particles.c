// The C twin of particles.whiley.
#include "support.h"

enum { SIDE = 100000, STEPS = 1000 };

typedef struct {
    long x;
    long y;
    long speed_x;
    long speed_y;
} Particle;

static void advance(Particle *particle) {
    particle->x += particle->speed_x;
    particle->y += particle->speed_y;
    if (particle->x < 0 || particle->x > SIDE) {
        particle->speed_x = -particle->speed_x;
    }
    if (particle->y < 0 || particle->y > SIDE) {
        particle->speed_y = -particle->speed_y;
    }
}

int main(int argc, char **argv) {
    long count = read_size(argc, argv);
    Particle *particles = allocate(count, sizeof *particles);
    long state = 1;
    for (long i = 0; i < count; i++) {
        state = next_random(state);
        particles[i] =
            (Particle){state % SIDE, state / 7 % SIDE, state % 201 - 100, state % 199 - 99};
    }
    for (long step = 0; step < STEPS; step++) {
        for (long i = 0; i < count; i++) {
            advance(&particles[i]);
        }
    }
    long total = 0;
    for (long i = 0; i < count; i++) {
        total += particles[i].x + 3 * particles[i].y;
    }
    printf("%ld\n", total);
    free(particles);
    return 0;
}
