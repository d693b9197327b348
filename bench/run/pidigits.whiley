// Big integers: the digits of pi, by Gibbons's unbounded spigot. The twin calls GMP.
import std::ascii
import std::io
import support

method main(ascii::string[] args):
    int wanted = support::size(args)
    int numerator = 1
    int accumulator = 0
    int denominator = 1
    int term = 0
    int produced = 0
    int sum = 0
    while produced < wanted where denominator > 0 && term >= 0:
        term = term + 1
        int odd = (2 * term) + 1
        accumulator = (accumulator + (numerator * 2)) * odd
        denominator = denominator * odd
        numerator = numerator * term
        if numerator <= accumulator:
            int digit = ((numerator * 3) + accumulator) / denominator
            if digit == (((numerator * 4) + accumulator) / denominator):
                sum = ((sum * 10) + digit) % 1000000007
                produced = produced + 1
                accumulator = (accumulator - (denominator * digit)) * 10
                numerator = numerator * 10
    io::println(sum)
