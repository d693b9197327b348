import shapes::square
import area from shapes::square
import * from shapes::line
import shapes::line with length

method test():
    assume area(3) == 9 && square::area(2) == 4
    assume length(3) == 3 && line::length(2) == 2
    // No import is needed for a full path, and a later `*` does not hide what it lacks.
    assume shapes::square::SIDES == 4
    // The module's own declaration hides an imported one.
    assume ENDS == 0 && main::ENDS == 0 && line::ENDS == 2

final int ENDS = 0
