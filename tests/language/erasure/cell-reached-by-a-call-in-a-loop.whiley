type Node is { int data, (&Node)|null next }

method clear_next(&Node node):
    (&Node)|null next = node->next
    if next is &Node:
        next->data = 0

method test():
    &Node last = new { data: 1, next: null }
    &Node first = new { data: 1, next: last }
    for i in 0..1:
        clear_next(first)
    int y = 1 / last->data // fails: E711 // unproved: E728
