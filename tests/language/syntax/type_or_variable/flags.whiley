public final byte HIGH = 0b1000
public final byte LOW = 0b0001

public type Count is int
public type Step is function(int) -> (int)

public function twice(int x) -> int:
    return 2 * x
