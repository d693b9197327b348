// verifies
type nat is (int n) where n >= 0
type Tree is null|{ Tree left, nat item, Tree right }

function size(Tree tree) -> nat:
    if tree is null:
        return 0
    return size(tree.left) + 1 + size(tree.right)

function root(Tree tree) -> (int r)
ensures r >= 0:
    if tree is null || tree.left is null:
        return 0
    return tree.left.item

function widened(nat[] counts, int[] plain)
requires |counts| > 0 && |plain| > 0:
    int[] numbers = counts
    (int|null)[] options = plain
    assert numbers[0] >= 0
    assert options[0] is int
