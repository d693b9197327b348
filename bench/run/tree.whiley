// A search tree that is updated by returning the new tree. The twin links nodes in place.
import std::ascii
import std::io
import support

type Node is { Tree left, int key, Tree right }
type Tree is null | Node

function insert(Tree tree, int key) -> Tree:
    if tree is null:
        return { left: null, key: key, right: null }
    if key < tree.key:
        return { left: insert(tree.left, key), key: tree.key, right: tree.right }
    if key > tree.key:
        tree.right = insert(tree.right, key)
    return tree

function contains(Tree tree, int key) -> bool:
    if tree is null:
        return false
    else if key < tree.key:
        return contains(tree.left, key)
    else if key > tree.key:
        return contains(tree.right, key)
    else:
        return true

method main(ascii::string[] args):
    int count = support::size(args)
    Tree tree = null
    int state = 1
    for i in 0..count:
        state = support::next_random(state)
        tree = insert(tree, state / 256)
    int found = 0
    for i in 0..count:
        state = support::next_random(state)
        if contains(tree, state / 256):
            found = found + 1
    io::println(found)
