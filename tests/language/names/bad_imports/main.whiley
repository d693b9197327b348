final int EARLY = other::VALUE // error: E407

import other
import nowhere // error: E407
import ABSENT from other // error: E407

final int LATE = other::VALUE
final int PLAIN = VALUE // error: E407

// Their imports have been reported, so these are not.
final int QUIET = nowhere::VALUE + ABSENT
