// A `Point` is both an `Across` and a `Down`, but it is held as the first, so the test fails.
type Point is &{int x, int y}
type Across is &{int x, ...}
type Down is &{int y, ...}
type Step is function(int)->(int)

method origin() -> Point|int:
    return new {x: 0, y: 0}

method number() -> int:
    Across|Down|int value = origin()
    if value is Down:
        return 0
    return value // error: E400

function number(Step|null|int value) -> int:
    if value == null || value is Step|null:
        return 0
    return value
