type Span is {int low, int high} where low <= high

method test():
    Span s = {low: 0, high: 1}
    s = s{low := 5}{high := 6}
    assume s{low := 9} == {low: 9, high: 6}
    s = s{low := 7} // fails: E702
