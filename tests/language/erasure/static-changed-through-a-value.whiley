int divisor = 1

method clear() -> int:
    divisor = 0
    return 0

method perform(method()->(int) action) -> int:
    divisor = 1
    action()
    return 1 / divisor // fails: E711 // warning: E728

method test():
    int y = perform(&clear)
