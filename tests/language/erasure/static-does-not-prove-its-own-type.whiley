type nat is (int n) where n >= 0

final nat BAD = -1 // fails: E702 // unproved: E718

method test():
    assert BAD >= 0
