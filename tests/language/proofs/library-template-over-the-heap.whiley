// A test that fails because of an alias is no fault, if nothing relies on its false branch.
import std::option

type Positive is (&int p) where *p > 0

method both<T>(option::Option<T> held, T value, &int cell):
    *cell = 0
    assume !option::contains<T>(held, value)

method test():
    &int cell = new 1
    Positive p = (Positive) cell
    both<Positive>(option::Some<Positive>(p), p, cell)
