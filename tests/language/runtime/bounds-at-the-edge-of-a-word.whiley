// A type with no value that fits a machine word is not empty, so its arrays are not bytes.
type Huge is (int x) where x > 9223372036854775807
type Tiny is (int x) where x < -9151314442816847872
type Either is (int x) where (0 <= x && x <= 9) || x > 9223372036854775807

method test():
    Huge[] huge = [(Huge) 9223372036854775808]
    Tiny[] tiny = [(Tiny) -9151314442816847873]
    Either[] either = [(Either) 7, (Either) 9223372036854775809]
    assume huge[0] + 1 == either[1] && tiny[0] + 1 == -9151314442816847872
