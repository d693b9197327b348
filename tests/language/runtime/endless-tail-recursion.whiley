function ping(int n) -> int:
    return pong(n + 1)

function pong(int n) -> int:
    return ping(n + 1) // fails: E712

method test():
    assume ping(0) == 0
