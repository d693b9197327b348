// prints: checked
// verifies
function noisy(int x) -> (bool r)
ensures r:
    debug "checked\n"
    return true

type Watched is (int x) where noisy(x)

method test():
    Watched w = 1
