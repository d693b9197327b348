// The record fails the test for its own arm, and must not be taken for the `int`.
type Positive is (&int p) where *p > 0
type nat is (int n) where n >= 0
type Loose is {Positive cell, function(int)->(int) f}|int
type Tight is {&int cell, function(int)->(nat) f}|int

method test():
    &int cell = new 1
    Loose[] items = [{cell: (Positive) cell, f: &(int x -> x)}]
    *cell = 0
    Tight tight = (Tight) items[0] // fails: E702
