package shapes

public final int SIDES = 4

public function area(int side) -> int:
    return side * side
