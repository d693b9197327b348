// The two arguments are equal, but a test can tell which arm holds each.
type OfInt is function(int)->(int)
type OfBool is function(bool)->(int)

function one(int|bool x) -> int:
    return 1

function takes_int(OfInt|OfBool f) -> bool:
    return f is OfInt

function compare():
    OfInt a = &one
    OfBool b = &one
    assert takes_int(a) == takes_int(b) // unproved: E722

function is_missing(OfInt|null f) -> bool:
    return !(f is OfInt)

function plain_arms_tell_nothing(OfInt a, OfInt b)
requires a == b:
    assert is_missing(a) == is_missing(b)
