final int A = B + 1 // error: E509
final int B = A + 1
final int C = A
