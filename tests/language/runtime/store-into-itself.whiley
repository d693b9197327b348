// A value that is stored into a part of itself is copied first, so it makes no cycle.
type Stack is null|{int top, Stack rest}

function grow({int top, Stack rest} node) -> Stack:
    node.rest = node
    return node

method test():
    Stack grown = grow({top: 1, rest: null})
    assume grown == {top: 1, rest: {top: 1, rest: null}}
