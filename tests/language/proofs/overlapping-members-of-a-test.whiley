// verifies
property is_small(int n) where n < 10
type Small is (int n) where is_small(n)
type Large is (int n) where n >= 10

function member(Large|int x):
    assert x is Small|Large

function field({ int a, int b }|{ int a, bool b } x)
requires x == { a: 1, b: true }:
    assert x is { Small a, bool b } || false

function refused({ int a, int b }|{ int a, bool b } x)
requires x == { a: 10, b: true }:
    assert !(x is { Small a, bool b })
