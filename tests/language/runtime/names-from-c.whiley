// Names that mean something to C, and text that could end a literal or a comment.
type struct is { int double, int errno, int NULL, int _, int __x, int x_ }

final int EOF = -1

function printf(int char, int stdout, int depth, int wy_bigs, int int64_t) -> int:
    int goto = char + stdout
    int t1 = goto + depth
    return t1 + wy_bigs + int64_t

function main(struct union) -> int:
    return union.double + union.errno + union.NULL + union._ + union.__x + union.x_

method test():
    assume printf(1, 2, 3, 4, EOF) == 9
    assume main({ double: 1, errno: 2, NULL: 3, _: 4, __x: 5, x_: 6 }) == 21
    assume |"%n */ ??/ \" \\"| == 13
    debug "%s??!\n" // prints: %s??!
