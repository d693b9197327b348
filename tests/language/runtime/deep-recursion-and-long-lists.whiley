// A million calls deep, and lists that long freed, compared, converted and tested.
type nat is (int n) where n >= 0
type List is null | { int head, List tail }
type Naturals is null | { nat head, Naturals tail }
type Mixed is null | { int | bool head, Mixed tail }
type Chain is { int end } | { Chain before, int value }
type Link is null | &{ Link next }

function count_up(int n) -> List:
    if n == 0:
        return null
    return { head: n, tail: count_up(n - 1) }

function length(Mixed list) -> int:
    if list is null:
        return 0
    return 1 + length(list.tail)

method test():
    List list = count_up(1000000)
    assume list == count_up(1000000) && list is Naturals && length(list) == 1000000
    Chain chain = { end: 0 }
    Link link = null
    for i in 0..1000000:
        chain = { before: chain, value: i }
        link = new { next: link }
