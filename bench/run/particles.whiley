// An array of records: particles that bounce in a box.
import std::ascii
import std::io
import support

final int SIDE = 100000
final int STEPS = 1000

type Particle is { int x, int y, int dx, int dy }

function advance(Particle particle) -> Particle:
    particle.x = particle.x + particle.dx
    particle.y = particle.y + particle.dy
    if particle.x < 0 || particle.x > SIDE:
        particle.dx = -particle.dx
    if particle.y < 0 || particle.y > SIDE:
        particle.dy = -particle.dy
    return particle

function advance_all(Particle[] particles) -> (Particle[] result)
ensures |result| == |particles|:
    for i in 0..|particles|:
        particles[i] = advance(particles[i])
    return particles

method main(ascii::string[] args):
    Particle[] particles = [{ x: 0, y: 0, dx: 0, dy: 0 }; support::size(args)]
    int state = 1
    for i in 0..|particles|:
        state = support::next_random(state)
        particles[i] = {
            x: state % SIDE,
            y: (state / 7) % SIDE,
            dx: (state % 201) - 100,
            dy: (state % 199) - 99
        }
    for step in 0..STEPS:
        particles = advance_all(particles)
    int total = 0
    for i in 0..|particles|:
        total = total + particles[i].x + (3 * particles[i].y)
    io::println(total)
