// Two unions of the same arms have one layout, but each has its own order.
type OfInt is function(int)->(int)
type OfBool is function(bool)->(int)

function of_both(int | bool x) -> int:
    return 1

function int_first(OfInt | OfBool f) -> bool:
    return f is OfInt

function bool_first(OfBool | OfInt f) -> bool:
    return f is OfBool

method test():
    assume int_first((OfInt | OfBool) &of_both) && bool_first((OfBool | OfInt) &of_both)
