// String building: a long report, appended a word, a number and a character at a time.
import std::array
import std::ascii
import std::io
import support

function report(int lines) -> ascii::string
requires lines > 0:
    ascii::string text = ""
    for number in 1..(lines + 1):
        text = array::append(text, ascii::to_string(number))
        if (number % 3) == 0:
            text = array::append(text, " fizz")
        if (number % 5) == 0:
            text = array::append(text, " buzz")
        text = array::append(text, '\n')
    return text

method main(ascii::string[] args):
    ascii::string text = report(support::size(args))
    int sum = 0
    for i in 0..|text|:
        sum = sum + (text[i] * (i % 8))
    io::println(|text|)
    io::println(sum)
