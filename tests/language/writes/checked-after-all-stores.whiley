type Span is {int low, int high} where low <= high

method test():
    {Span span} box = {span: {low: 0, high: 1}}
    box.span.low, box.span.high = 5, 6
    assume box.span == {low: 5, high: 6}
    box.span.low = 7 // fails: E702
