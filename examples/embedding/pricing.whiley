// The arithmetic of a shop, moved out of shop.c so that it can be proved. Prices stay in C.
import i32 from std::integer

public type nat is (int n) where n >= 0
public type Line is {i32 product, nat quantity}

/** In cents. shop.c defines it, and each result is checked. */
native function price_of(i32 product) -> (nat cents)

export function total(Line[] lines) -> (nat cents):
    nat sum = 0
    for i in 0..|lines|:
        sum = sum + (price_of(lines[i].product) * lines[i].quantity)
    return sum

/** Shares a bill so that nobody pays more than a cent over anybody else. */
export function split(nat cents, int people) -> (int[] shares)
requires people > 0
ensures |shares| == people
ensures all { i in 0..people | shares[i] == cents / people || shares[i] == (cents / people) + 1 }:
    int least = cents / people
    int[] result = [least; people]
    for i in 0..(cents % people)
    where |result| == people
    where all { k in 0..people | result[k] == least || result[k] == least + 1 }:
        result[i] = least + 1
    return result
