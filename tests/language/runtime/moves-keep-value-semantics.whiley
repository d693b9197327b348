// A value is updated in place only when nothing else can see it.
type Node is { Tree left, int key, Tree right }
type Tree is null | Node
type Bag is { int[] items, int[] spare }

int[] log = [0]

function set(int[] items, int i, int value) -> int[]:
    items[i] = value
    return items

function pair_up(int[] first, int[] second) -> (int[] a, int[] b):
    first[0] = second[0] + 1
    return first, second

function insert(Tree tree, int key) -> Tree:
    if tree is null:
        return { left: null, key: key, right: null }
    else if key < tree.key:
        return { left: insert(tree.left, key), key: tree.key, right: tree.right }
    tree.right = insert(tree.right, key)
    return tree

function rotate(Node node) -> Node:
    Tree left = node.left
    if left is Node:
        return { left: left.left, key: left.key, right: { left: left.right, key: node.key, right: node.right } }
    return node

function size(Tree tree) -> int:
    if tree is null:
        return 0
    return size(tree.left) + 1 + size(tree.right)

method overwrite(&Bag bag) -> int:
    bag->items = set(bag->items, 0, 9)
    return 0

method peek(int[] items) -> int[]:
    items[0] = log[0] + 1
    return items

function first(int[] items, int unused) -> int:
    return items[0]

method test():
    int[] original = [1, 2, 3]
    int[] changed = set(original, 0, original[2])
    assume original == [1, 2, 3] && changed == [3, 2, 3]
    (original, changed) = pair_up(changed, changed)
    assume original == [4, 2, 3] && changed == [3, 2, 3]

    int[][] rows = [[0; 2]; 3]
    int[][] before = rows
    for i in 0..3:
        rows[i] = set(rows[i], 0, i)
        rows[(i + 1) % 3] = set(rows[(i + 1) % 3], 1, 7)
    assume rows == [[0, 7], [1, 7], [2, 7]] && before == [[0, 0], [0, 0], [0, 0]]
    int at = 0
    int[] row = set(rows[at], 0, 5)
    at = at + 1
    rows[at] = row
    assume rows == [[0, 7], [5, 7], [2, 7]]

    Tree tree = insert(insert(insert(null, 5), 3), 8)
    Tree grown = insert(insert(tree, 1), 9)
    assume size(tree) == 3 && size(grown) == 5
    if grown is Node:
        assume rotate(grown).key == 3 && size(rotate(grown)) == 5 && grown.key == 5

    Bag bag = { items: [1], spare: [2] }
    bag.spare = set(bag.items, 0, 6)
    assume bag == { items: [1], spare: [6] }
    &Bag cell = new bag
    int seen = first(cell->items, overwrite(cell))
    assume seen == 1
    assume cell->items == [9] && bag.items == [1]
    log = peek(log)
    log = peek(log)
    assume log == [2]
