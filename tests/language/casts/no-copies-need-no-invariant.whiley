type pos is (int n) where n > 0

method test():
    pos[] none = [0; 0]
    assume |none| == 0
    pos[] some_zeros = [0; 2] // fails: E702
