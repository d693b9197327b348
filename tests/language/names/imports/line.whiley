package shapes

public final int ENDS = 2

public function length(int side) -> int:
    return side
