// The index is proved from the postcondition, so the postcondition's own check must stay.
function clamp(int x) -> (int r)
ensures 0 <= r && r < 2:
    return x // unproved: E717

method test():
    int[] xs = [7, 8]
    int y = xs[clamp(2)] // fails: E701
