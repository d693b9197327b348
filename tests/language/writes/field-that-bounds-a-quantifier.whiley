type Sorted is {int[] items, int used}
where 0 < used && used <= |items|
where all { i in 1..used | items[i - 1] <= items[i] }

method test():
    Sorted s = {items: [1, 3, 0], used: 2}
    s.used = 3 // fails: E702
