// verifies
int counter = 0

variant raised(&int p)
where *p > old(*p)

method bump(&int p)
ensures raised(p) && counter == old(counter):
    *p = (*p) + 1

method make() -> &int:
    return new 0

method test():
    &int touched = new 1
    &int untouched = new 1
    counter = 5
    bump(touched)
    assert *touched > 1 && *untouched == 1 && counter == 5
    &int fresh = make()
    for i in 0..3:
        *fresh = *untouched
    assert *untouched == 1
