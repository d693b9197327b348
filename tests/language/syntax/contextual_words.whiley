type Words is {int type, int from, int with}

method test():
    int type = 1
    int from = 2
    int with = type + from
    Words words = {type, from, with}
    assert words.with == 3
