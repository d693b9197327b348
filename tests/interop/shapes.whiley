// Values that cross as a whiley_value. shapes_host.c calls it.
import nat from std::integer

public type List is null | {nat head, List tail}
public type Mixed is int[] | bool[] | (byte, int[][]) | {int a} | {int b} | bool

native function lookup(List keys) -> int|null

export function sum(List list) -> int:
    int total = 0
    while !(list is null):
        total = total + list.head
        list = list.tail
    return total

export function countdown(nat start) -> List:
    List list = null
    for i in 0..start:
        list = {head: (nat) (i + 1), tail: list}
    return list

export function echo(Mixed value) -> Mixed:
    return value

export function is_numbers(Mixed value) -> bool:
    return value is int[]

export function find(List keys) -> int|null:
    return lookup(keys)
