// A position in a sequence, as a value: stepping on gives a new iterator and leaves this one alone.
package std::collections

import Option from std::option

public type Iterator<T> is {
    // The current item, or `None` at the end.
    function get() -> Option<T>,
    // The position after this one.
    function next() -> Iterator<T>,
    ...
}
