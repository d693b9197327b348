import std::io

// `whileyc verify` proves that this function keeps its promises.
function distance(int start, int end) -> (int result)
ensures result >= 0
ensures start + result == end || end + result == start:
    if start < end:
        return end - start
    return start - end

// `whileyc run` starts here.
method main():
    io::println("Hello from Whiley")

// `whileyc test` runs each method whose name starts with `test_`.
method test_distance():
    assert distance(3, 10) == 7
    assert distance(10, 3) == 7
