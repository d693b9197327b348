method parts():
    int[] items
    items[0] = 1 // error: E601
    &int cell
    *cell = 1 // error: E601
    int captured
    function(int)->(int) add = &(int y -> y + captured) // error: E601

function early() -> (int r)
requires r > 0 // error: E601
ensures r > 0:
    return r // error: E601
