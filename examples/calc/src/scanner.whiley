// Cuts one line into tokens. A `#` starts a comment.
import std::array
import std::ascii with char, string
import uint from std::integer
import problem with Place, Problem

public type Kind is (int kind) where 0 <= kind && kind <= 3

public final Kind NUMBER = 0
public final Kind NAME = 1
/** An operator, a bracket, a comma or a keyword. */
public final Kind SYMBOL = 2
public final Kind END = 3

public type Token is { Kind kind, string text, Place place } where kind == END || |text| > 0

/** A line's tokens finish with an END, so a parser that has not seen one can look further. */
public type Tokens is (Token[] tokens) where |tokens| > 0 && tokens[|tokens| - 1].kind == END

final string[] KEYWORDS = ["def", "else", "if", "let", "then"]
final string SINGLE_SYMBOLS = "+-*/%^(),=<>"
final string BEFORE_EQUALS = "=!<>"

public function scan(string text, int line) -> Tokens|Problem:
    Token[] tokens = []
    uint start = 0
    while start < |text| && text[start] != '#':
        if ascii::is_whitespace(text[start]):
            start = start + 1
        else:
            Place place = { line: line, column: start + 1 }
            uint end = token_end(text, start)
            if end == start:
                return problem::about(place, "unexpected character", [text[start]])
            string spelling = array::slice(text, start, end)
            Token token = { kind: classify(spelling), text: spelling, place: place }
            tokens = array::append(tokens, token)
            start = end
    Token last = { kind: END, text: "", place: { line: line, column: start + 1 } }
    return (Tokens) array::append(tokens, last)

// Just past the token that begins at `start`, or `start` itself if none does.
function token_end(string text, uint start) -> (uint end)
requires start < |text|
ensures start <= end && end <= |text|:
    char first = text[start]
    if ascii::is_digit(first):
        return run_end(text, start, &ascii::is_digit)
    if is_name_part(first):
        return run_end(text, start, &is_name_part)
    if (start + 1) < |text| && text[start + 1] == '=' && is_among(BEFORE_EQUALS, first):
        return start + 2
    if is_among(SINGLE_SYMBOLS, first):
        return start + 1
    return start

function run_end(string text, uint start, function(char)->(bool) belongs) -> (uint end)
requires start <= |text|
ensures start <= end && end <= |text|:
    uint next = start
    while next < |text| && belongs(text[next]):
        next = next + 1
    return next

function classify(string spelling) -> Kind
requires |spelling| > 0:
    if ascii::is_digit(spelling[0]):
        return NUMBER
    if is_name_part(spelling[0]) && !array::contains(KEYWORDS, spelling, 0, |KEYWORDS|):
        return NAME
    return SYMBOL

function is_name_part(char c) -> bool:
    return ascii::is_letter(c) || ascii::is_digit(c) || c == '_'

function is_among(string choices, char c) -> bool:
    return array::contains(choices, c, 0, |choices|)
