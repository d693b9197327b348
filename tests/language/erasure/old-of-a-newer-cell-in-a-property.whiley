// verifies
property contents(&int cell) -> (int r):
    return *cell // fails: E712

method make() -> (&int cell)
ensures old(contents(cell)) == old(contents(cell)):
    return new 1

method test():
    make()
