type Sorted is {int[] items, int used}
where 0 < used && used <= |items|
where all { i in 1..used | items[i - 1] <= items[i] }

method test():
    Sorted s = {items: [1, 3, 5, 0], used: 3}
    s.items[3] = -1
    s.items[1] = 6 // fails: E702
