type Open is { int x, ... }
type Full is { int x, &int cell }

method clear({ Open inner }|{ Full inner } either):
    if either is { Full inner }:
        &int cell = either.inner.cell
        *cell = 0

method pass({ Open inner } box):
    clear(box)

method test():
    &int cell = new 1
    Open open = { x: 1, cell: cell }
    pass({ inner: open })
    int y = 1 / (*cell) // fails: E711 // unproved: E728
