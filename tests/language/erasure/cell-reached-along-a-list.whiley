type Node is &{ int data, null|Node next }

method clear(Node head):
    null|Node node = head
    while node is Node:
        node->data = 0
        node = node->next

method test():
    Node third = new { data: 1, next: null }
    Node second = new { data: 1, next: third }
    Node first = new { data: 1, next: second }
    clear(first)
    int y = 1 / third->data // fails: E711 // unproved: E728
