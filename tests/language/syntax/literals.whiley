method test():
    assert 1_000 == 0x3E8 && 010 == 10
    assert 0x1_0000_0000_0000_0000 == 2 ** 64
    assert 0b00_00_01_01 == 0b101
    assert '\t' == 9 && '\'' == 39 && '\u0041' == 'A'
    assert "\u0058yz" == ['X', 'y', 'z']
    assert 1 ≤ 2 && 2 ≥ 1
