type Led is (int[] xs) where xs[0] >= 0 || xs[0] < 0 // fails: E708

method test():
    Led xs = [0; 0] // unproved: E718
