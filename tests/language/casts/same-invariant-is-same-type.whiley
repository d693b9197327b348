type nat is (int n) where n >= 0
type count is (int c) where c >= 0
type pos is (int n) where n > 0

function same(nat n) -> count:
    return n

function other(pos p) -> count:
    return p // error: E400
