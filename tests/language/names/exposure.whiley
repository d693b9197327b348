type Hidden is int
final int LIMIT = 9

function helper(int x) -> bool:
    return x > 0

public type Shown is Hidden[] // error: E411

public function bounded(int x) -> int
requires x < LIMIT: // error: E411
    Hidden inside = x
    return inside

public property positive(int x) -> bool:
    return helper(x) // error: E411

public final int COPY = LIMIT
