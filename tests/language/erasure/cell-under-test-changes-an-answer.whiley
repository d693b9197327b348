// `passes` is true inside the test and false outside it, which is no contradiction.
type Liar is (&int cell) where !passes(cell)

property passes(&int cell) -> (bool r):
    return cell is Liar

method test():
    &int cell = new 0
    bool answer = passes(cell)
    assert answer // fails: E705 // unproved: E722
