type Node is {int key, Tree left}
type Tree is (null|Node t) where (t is Node && t.left is Node) ==> t.left.key < t.key

method test():
    Tree tree = {key: 5, left: null}
    tree.left = {key: 1, left: null}
    tree.left = {key: 9, left: null} // fails: E702
