// Every random batch starts with these declarations. Output goes through `debug`, so that pure
// code can print too.

function show_int(int n):
    if n < 0:
        debug "-"
        show_int(-n)
    else:
        if n >= 10:
            show_int(n / 10)
        debug ['0' + (n % 10)]

function show_bool(bool b):
    if b:
        debug "true"
    else:
        debug "false"

function show_byte(byte b):
    debug "0b"
    for i in 0..8:
        if ((b << i) & 0b10000000) == 0b0:
            debug "0"
        else:
            debug "1"

// Stands in for a clause in the trial run, and records whether it holds.
function saw(int site, bool holds) -> bool:
    debug "\n@"
    show_int(site)
    debug "\t"
    show_bool(holds)
    debug "\n"
    return true

function traced(int n) -> (int r)
ensures r == n:
    debug "<"
    show_int(n % 100)
    debug ">"
    return n

function wrap(int i, int n) -> (int r)
requires n > 0
ensures 0 <= r && r < n:
    int rest = i % n
    if rest < 0:
        return rest + n
    return rest

function half(int n) -> (int r)
requires (n % 2) == 0
ensures (r + r) == n:
    return n / 2

function magnitude(int n) -> (int r)
ensures r >= 0:
    if n < 0:
        return -n
    return n

function successor(int n) -> (int r)
requires n > -50:
    return n + 1

// Overloads, each with a contract of its own.
function weight(int n) -> (int r)
ensures -7 < r && r < 7:
    return n % 7

function weight(bool b) -> (int r)
ensures b <==> r == 100:
    if b:
        return 100
    return -100

function weight(int[] xs) -> (int r)
ensures r > |xs|:
    return |xs| + 10

property total(int[] xs, int i) -> (int r):
    if i < 0 || i >= |xs|:
        return 0
    else:
        return xs[i] + total(xs, i + 1)

variant grew(&int p)
where *p >= old(*p)

function same<T>(T x) -> (T r)
ensures r == x:
    return x

function choose<T>(bool first, T x, T y) -> (T r)
ensures r == x || r == y:
    if first:
        return x
    return y

function put<T>(T[] xs, int i, T x) -> (T[] r)
ensures |r| == |xs|:
    if 0 <= i && i < |xs|:
        xs[i] = x
    return xs

function push<T>(T[] xs, T x) -> (T[] r)
ensures |r| == (|xs| + 1):
    T[] ys = [x; |xs| + 1]
    for i in 0..|xs| where |ys| == (|xs| + 1):
        ys[i] = xs[i]
    return ys

function occurrences<T>(T[] xs, T x) -> (int r):
    int count = 0
    for i in 0..|xs|:
        if xs[i] == x:
            count = count + 1
    return count

function belongs<S, T>(S|T x) -> bool:
    return x is S

method fetch<T>(&T p) -> (T r):
    return *p

method bump(&int p) -> (int r):
    *p = *p + 1
    return *p

type Box<T> is {T item}

type Maybe<T> is null|{T some_item}

type Stack<T> is null|{T top, Stack<T> rest}

type Filled<T> is (T[] xs) where |xs| > 0
