type Item is int
type Item is bool // error: E316

final int Item = 1
final int Item = 2 // error: E316

function same(int x) -> int:
    return x

method same(int y) -> (int r): // error: E316
    return y

function shape({int x} point):
    skip

function shape({int x, ...} point):
    skip

export function shared(int x):
    skip

export function shared(bool x): // error: E316
    skip
