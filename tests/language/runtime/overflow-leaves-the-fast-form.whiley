// Loops start on machine integers and must carry on exactly when a value outgrows them.
type Pair is { int small, int large }

function factorial(int n) -> int:
    int product = 1
    for i in 1..(n + 1):
        product = product * i
    return product

function fibonacci(int n) -> int:
    int a = 0
    int b = 1
    for i in 0..n:
        a, b = b, a + b
    return a

function square_all(int[] items) -> int[]:
    for i in 0..|items|:
        items[i] = items[i] * items[i]
    return items

function power_of_two(int n) -> int:
    if n == 0:
        return 1
    return 2 * power_of_two(n - 1)

function grow(Pair pair, int times) -> Pair:
    while times > 0:
        pair.large = pair.large * 1000
        pair.small = pair.small + 1
        times = times - 1
    return pair

// Walks down through the words that stand for big integers, and back.
function descend(int start, int step, int times) -> int[]:
    int[] seen = [0; times]
    int value = start
    for i in 0..times:
        value = value - step
        seen[i] = value
    return seen

function total(int[] items) -> int:
    int sum = 0
    for i in 0..|items|:
        sum = sum + items[i]
    return sum

function multiply_modulo(int a, int b, int modulus, int times) -> int:
    for i in 0..times:
        a = (a * b) % modulus
    return a

method test():
    assume factorial(20) == 2432902008176640000
    assume factorial(25) == 15511210043330985984000000
    assume factorial(25) / factorial(23) == 600
    assume fibonacci(100) == 354224848179261915075
    assume square_all([2, 4294967296, 3]) == [4, 18446744073709551616, 9]
    assume power_of_two(70) == 1180591620717411303424
    assume grow({ small: 0, large: 1 }, 8) == { small: 8, large: 1000000000000000000000000 }
    int[] seen = descend(-9100000000000000000, 50000000000000000, 4)
    assume seen[1] == -9200000000000000000 && seen[3] == -9300000000000000000
    assume seen[1] < seen[0] && seen[2] < seen[1]
    assume total(seen) == -36900000000000000000
    assume total([-9000000000000000000, -200000000000000000, 200000000000000001]) == -8999999999999999999
    assume total([9223372036854775807, 1, -2]) == 9223372036854775806
    assume multiply_modulo(1099511627776, 1099511627776, 1000000007, 1) == 496641140
    assume (-9223372036854775807 - 1) / -1 == 9223372036854775808
    assume -(9223372036854775807) == 0 - 9223372036854775807
    assume (2 ** 64) % 10 == 6 && (-2) ** 63 == -9223372036854775808
    assume (-1) ** (2 ** 70) == 1 && 0 ** 0 == 1
    assume (0b1 << (2 ** 70)) == 0b0
