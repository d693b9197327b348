type Maybe is int
    | null

type Range is {
    int low,
    int high
}
// A clause may follow after a comment.
where low <= high

function add(int a,
             int b)
    -> (int r)
requires a >= 0 &&
    b >= 0

ensures r == a + b:
    return a +
        b

method test():
    Maybe sum
        = add(1, 2)
    if sum is int
       && sum == 3:
        Range range = {low: 1,
                       high: (2
                              + 3)}
        assert range.high == 5
    else:
        fail
