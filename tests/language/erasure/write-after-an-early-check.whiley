// The part is checked before it is replaced, while the whole is still broken.
type Inner is { int x } where x >= 0
type Outer is { Inner a, int b } where a.x <= b

method reset(&Outer cell):
    cell->a.x, cell->a = 100, Inner{ x: 0 }
    assert cell->b >= 100 // fails: E705 // unproved: E722

method test():
    reset(new Outer{ a: Inner{ x: 0 }, b: 0 })
