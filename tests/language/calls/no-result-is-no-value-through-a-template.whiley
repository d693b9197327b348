function lemma(int x):
    skip

function apply<U>(function(int)->(U) g) -> U:
    return g(1)

method test():
    int n = |[apply(&lemma)]| // error: E400
