type Action is method()->(int)

method clear(&int p) -> int:
    *p = 0
    return 0

method perform(Action action):
    action()

method test():
    &int cell = new 1
    Action action = &( -> clear(cell))
    perform(action)
    int y = 1 / (*cell) // fails: E711 // unproved: E728
