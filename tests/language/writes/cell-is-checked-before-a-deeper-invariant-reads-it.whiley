type Node is {int[] xs, int i, Link link} where 0 <= i && i < |xs|
type Link is {null|&Node next, int k} where next is null || next->xs[next->i] >= k

method test():
    &Node p = new Node{xs: [1], i: 0, link: {next: null, k: 0}}
    Node node = {xs: [1], i: 0, link: {next: p, k: 0}}
    node.link.k, p->i = 0, 100000000 // fails: E702
