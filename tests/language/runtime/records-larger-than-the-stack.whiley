// Laid out flat, the largest record here would take 128 MiB.
type Four<T> is {T a, T b, T c, T d}
type Block<T> is Four<Four<Four<Four<T>>>>

function four<T>(T item) -> Four<T>:
    return {a: item, b: item, c: item, d: item}

function block<T>(T item) -> Block<T>:
    return four(four(four(four(item))))

method test():
    Block<Block<Block<int>>> huge = block(block(block(1)))
    Block<Block<Block<int>>> other = huge
    for i in 0..3:
        other.a.b.c.d.a.b.c.d.a.b.c.d = other.a.b.c.d.a.b.c.d.a.b.c.d * 10000000000
    assume other.a.b.c.d.a.b.c.d.a.b.c.d == 10 ** 30
    assume other.b.b.c.d.a.b.c.d.a.b.c.d == 1
    assume huge.a.b.c.d.a.b.c.d.a.b.c.d == 1
    assume huge != other
