type Sorted is (int[] xs) where |xs| > 0 && all { i in 1..|xs| | xs[i - 1] <= xs[i] }

method test():
    Sorted xs = [1, 3, 5]
    xs[0] = 2
    xs[2] = 9
    xs[1] = 1 // fails: E702
