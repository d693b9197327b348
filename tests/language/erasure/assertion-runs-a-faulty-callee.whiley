// The assertion follows from the contract, but erasing it would hide the callee's failure.
function positive(int x) -> (int r)
ensures r > 0:
    return x // unproved: E717

method test():
    assert positive(0) > 0 // fails: E701
