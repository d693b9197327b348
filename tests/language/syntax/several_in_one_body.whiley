// These mistakes leave the structure clear, so parsing goes on in the same body.
method several(int x) -> int:
    int x = 1 // error: E316
    x = x + x * x // error: E321
    x = {a: 1, a: 2}.a // error: E315
    x = old(x) // error: E320
    x = 0xG // error: E310
    byte bits = 0b12 // error: E309
    x = "\q"[0] // error: E308
    1 = x // error: E306
    continue // error: E319
    switch x:
        case 97, 'a': // error: E313
            break // error: E318
        default:
            skip
        case 2: // error: E504
            skip
        default: // error: E314
            skip
    return x
