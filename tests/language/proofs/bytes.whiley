// verifies
function laws(byte a, byte b, int n):
    assert (~(a & b)) == ((~a) | (~b))
    assert (a ^ a) == 0b0
    assert (n >= 0 && n < 8) || (a << n) == 0b0
    assert ((a >> 7) & 0b11111110) == 0b0
