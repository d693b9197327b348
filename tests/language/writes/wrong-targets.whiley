method f(int i, {int x} r, &int p):
    i[0] = 1 // error: E402
    i.x = 1 // error: E403
    *i = 1 // error: E404
    r.y = 1 // error: E406
    i, r = 1 // error: E508
    i = 1, 2 // error: E507
