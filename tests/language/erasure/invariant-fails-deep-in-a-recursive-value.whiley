type Ratio is (int d) where (10 / d) < 100 // fails: E711 // warning: E728
type Ratios is null|{ Ratio head, Ratios tail }
type Numbers is null|{ int head, Numbers tail }

function prepend(int head, Numbers tail) -> Numbers:
    return { head: head, tail: tail }

unsafe function sample() -> Numbers:
    return prepend(1, prepend(1, prepend(1, prepend(0, null))))

function inspect(Numbers numbers) -> int
requires numbers is null || numbers.head == 1
requires numbers is null || numbers.tail is null || numbers.tail.head == 1:
    assert numbers is Ratios || true
    return 0

unsafe method test():
    int y = inspect(sample())
