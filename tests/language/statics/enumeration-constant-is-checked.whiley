final Step FIRST = 0
final Step LAST = 2
final Step BEYOND = 3 // fails: E702

type Step is (int s) where FIRST <= s && s <= LAST

method test():
    skip
