// Each declaration has one mistake, and all are reported.
function first(int x) -> int:
    return x; // error: E302

function second(int x) -> int:
    int y = [x,
function third(int x) -> int // error: E307
    return x // error: E300

type Pair is {int left, } // error: E305

method fourth():
    skip
      skip // error: E303

function sound(int x) -> int:
    return x
