// Lambdas of different instances are unequal, so `same` depends on its type arguments.
function make<T>(T x) -> function(int)->(int):
    return &(int y -> y)

function same<S, T>(S a, T b) -> bool:
    return make<S>(a) == make<T>(b)

method test():
    assert same<int, int>(1, 1) == same<int, int|bool>(1, 1) // fails: E705 // unproved: E722
