// verifies
type Point is { int x, int y }

function norm(Point p) -> int:
    return (p.x * p.x) + (p.y * p.y)

function same(Point p):
    assert norm({ x: p.x, y: p.y }) == norm(p)
