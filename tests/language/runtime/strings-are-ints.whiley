// Arrays of a type from 0 to 255 are stored as bytes, which must never show.
import std::array
import std::ascii

type Person is { ascii::string name, int age }

function scale(int[] items) -> int[]:
    for i in 0..|items|:
        items[i] = items[i] * 1000
    return items

function weight(ascii::string text) -> int:
    int product = 1
    for i in 1..|text|:
        product = product + (text[i] * text[i - 1] * 16777216)
    return product

method test():
    ascii::string text = array::append("ab", ascii::to_string(-12))
    Person person = { name: text, age: 1 }
    person.name[0] = 'z'
    assume text == "ab-12" && person.name == [122, 98, 45, 49, 50]
    assume scale(text) == [97000, 98000, 45000, 49000, 50000]
    assume weight("zz") == 249712082945
    assume !(scale(text) is ascii::string)
    debug array::append(person.name, '\n') // prints: zb-12
