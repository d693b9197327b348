// Inside `divides`, the test passes only because it is already under way.
type Divisor is (&int cell) where divides(cell) && *cell != 0

property divides(&int cell) -> (bool r):
    return cell is Divisor && (10 / *cell) > 0 // fails: E711 // unproved: E728

method test():
    &int cell = new 0
    assume !(cell is Divisor)
