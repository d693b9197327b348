type Stock is {int[] counts} where |counts| > 0 && counts[0] >= 0

method swap<T>(&T a, &T b):
    *a, *b = *b, *a

method test():
    &int[] row = new [1, 2]
    (*row)[1] = 5
    &int one = new 1
    &int two = new 2
    swap(one, two)
    assume *row == [1, 5] && *one == 2
    &Stock stock = new {counts: [1]}
    stock->counts[0] = -1 // fails: E702
