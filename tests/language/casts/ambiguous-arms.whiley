type pos is (int n) where n > 0
type neg is (int n) where n < 0
type Left is int
type Right is int

method f(pos p, Left left):
    int|pos own = p
    int|pos plain = 1
    Left|Right named = left
    pos|neg either = (pos|neg) 1
    pos|neg unsure = 1 // error: E400
