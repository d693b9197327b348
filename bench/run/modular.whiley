// Integer loops that divide by a variable: Fermat's test, and greatest common divisors.
import std::ascii
import std::io
import support

function power_modulo(int base, int exponent, int modulus) -> int
requires base >= 0 && exponent >= 0 && modulus > 1:
    int result = 1
    base = base % modulus
    while exponent > 0:
        if (exponent % 2) == 1:
            result = (result * base) % modulus
        base = (base * base) % modulus
        exponent = exponent / 2
    return result

function gcd(int a, int b) -> int:
    while b != 0:
        a, b = b, a % b
    return a

method main(ascii::string[] args):
    int probable_primes = 0
    int divisors = 0
    for candidate in 3..(support::size(args) + 3):
        int witness = power_modulo(2, candidate - 1, candidate)
        if witness == 1:
            probable_primes = probable_primes + 1
        divisors = divisors + gcd(candidate, witness + 1)
    io::println(probable_primes)
    io::println(divisors)
