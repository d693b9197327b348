(&int)|null kept = null

method fetch() -> &int:
    (&int)|null cell = kept
    if cell is &int:
        return cell
    return new 0

method test():
    &int cell = new 1
    kept = cell
    &int other = fetch()
    *other = 0
    int y = 1 / (*cell) // fails: E711 // unproved: E728
