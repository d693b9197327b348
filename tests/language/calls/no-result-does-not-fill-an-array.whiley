function lemma(int x):
    skip

function boxed<V>(function(int)->(V) g) -> V[]:
    return [g(1)]

function one<U>(function(int)->(U) g) -> int:
    return |boxed(g)|

method test():
    int n = one(&lemma) // error: E400
