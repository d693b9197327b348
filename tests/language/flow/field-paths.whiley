type Pair is {int|null left, int|null right}

function sum(Pair p) -> int:
    if p.left is int && p.right is int:
        return p.left + p.right
    p.left = 5
    return p.left

function whole(Pair p) -> {int left, int|null right}:
    if p.left is null:
        return {left: 0, right: p.right}
    return p

method test():
    assume sum({left: 1, right: 2}) == 3 && sum({left: 1, right: null}) == 5
    assume whole({left: 4, right: null}).left == 4
