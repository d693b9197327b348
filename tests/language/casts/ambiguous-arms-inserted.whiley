// options: --casts=insert
type pos is (int n) where n > 0
type neg is (int n) where n < 0

method test():
    pos|neg up = 1
    pos|neg down = -1
    pos[]|neg[] row = [-1, -2]
    assume row is neg[]
    pos|neg zero = 0 // fails: E702
