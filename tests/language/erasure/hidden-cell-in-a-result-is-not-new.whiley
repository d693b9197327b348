type Open is { int x, ... }
type Full is { int x, &int cell }

method pass(Open open) -> Open|Full:
    return open

method test():
    &int cell = new 1
    Open|Full result = pass({ x: 1, cell: cell })
    if result is Full:
        assert result.cell != cell // fails: E705 // unproved: E722
