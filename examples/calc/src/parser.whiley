// Parses one line by recursive descent, with precedence climbing for the operators.
//
//   statement  = "let" NAME "=" expression | "def" NAME "(" names ")" "=" expression | expression
//   expression = operand { operator operand }
//   operand    = NUMBER | NAME | NAME "(" expressions ")" | "(" expression ")" | "-" expression
//              | "if" expression "then" expression "else" expression
//
// Each function promises that it stops on a token, so no index into the tokens needs a check.
import std::array
import std::ascii with string
import uint from std::integer
import problem with Problem
import scanner with Token, Tokens
import Expression, Statement from syntax

type Parsed is { Expression expression, uint next }
type Names is { string[] names, uint next }

final int NESTING_LIMIT = 200

// How tightly each operator binds. Only a power groups to the right.
final int NOT_AN_OPERATOR = 0
final int COMPARISON = 1
final int SUM = 2
final int PRODUCT = 3
final int POWER = 4

public function parse(Tokens tokens) -> Statement|Problem:
    if tokens[0].kind == scanner::END:
        return null
    if is_symbol(tokens, 0, "let") || is_symbol(tokens, 0, "def"):
        return parse_declaration(tokens)
    Expression|Problem printed = parse_to_end(tokens, 0)
    if printed is Problem:
        return printed
    return { printed: printed }

function parse_declaration(Tokens tokens) -> Statement|Problem
requires |tokens| > 1:
    if tokens[1].kind != scanner::NAME:
        return Problem(tokens[1].place, "expected a name")
    bool is_function = is_symbol(tokens, 0, "def")
    Names|Problem header = parse_header(tokens, is_function)
    if header is Problem:
        return header
    if !is_symbol(tokens, header.next, "="):
        return expected(tokens[header.next], "=")
    Expression|Problem body = parse_to_end(tokens, header.next + 1)
    if body is Problem:
        return body
    if is_function:
        return { name: tokens[1].text, parameters: header.names, body: body }
    return { name: tokens[1].text, value: body }

// The parameters after a declaration's name. A variable has none.
function parse_header(Tokens tokens, bool is_function) -> (Names|Problem result)
requires |tokens| > 2
ensures result is Names ==> result.next < |tokens|:
    if !is_function:
        return { names: [], next: 2 }
    if !is_symbol(tokens, 2, "("):
        return expected(tokens[2], "(")
    string[] names = []
    uint next = 3
    while !is_symbol(tokens, next, ")") where next < |tokens|:
        if |names| > 0:
            if !is_symbol(tokens, next, ","):
                return expected(tokens[next], ")")
            next = next + 1
        if tokens[next].kind != scanner::NAME:
            return Problem(tokens[next].place, "expected a name")
        if array::contains(names, tokens[next].text, 0, |names|):
            return problem::about(tokens[next].place, "repeated parameter", tokens[next].text)
        names = array::append(names, tokens[next].text)
        next = next + 1
    return { names: names, next: next + 1 }

function parse_to_end(Tokens tokens, uint start) -> Expression|Problem
requires start < |tokens|:
    Parsed|Problem parsed = parse_expression(tokens, start, COMPARISON, 0)
    if parsed is Problem:
        return parsed
    if tokens[parsed.next].kind != scanner::END:
        return problem::about(tokens[parsed.next].place, "unexpected", tokens[parsed.next].text)
    return parsed.expression

// An expression whose operators bind at least as tightly as `loosest`.
function parse_expression(Tokens tokens, uint start, int loosest, int depth)
    -> (Parsed|Problem result)
requires start < |tokens| && loosest > NOT_AN_OPERATOR
ensures result is Parsed ==> result.next < |tokens|:
    if depth > NESTING_LIMIT:
        return Problem(tokens[start].place, "nested too deeply")
    Parsed|Problem first = parse_operand(tokens, start, depth + 1)
    if first is Problem:
        return first
    Expression left = first.expression
    uint next = first.next
    while precedence(tokens[next]) >= loosest where next < |tokens|:
        Token operator = tokens[next]
        int tighter = precedence(operator) + 1
        if tighter > POWER:
            tighter = POWER
        Parsed|Problem right = parse_expression(tokens, next + 1, tighter, depth + 1)
        if right is Problem:
            return right
        left =
            { operator: operator.text, left: left, right: right.expression, place: operator.place }
        next = right.next
    return { expression: left, next: next }

// An expression, and then the symbol that closes it.
function parse_until(Tokens tokens, uint start, string closer, int depth) -> (Parsed|Problem result)
requires start < |tokens|
ensures result is Parsed ==> result.next < |tokens|:
    Parsed|Problem inner = parse_expression(tokens, start, COMPARISON, depth)
    if inner is Problem:
        return inner
    if !is_symbol(tokens, inner.next, closer):
        return expected(tokens[inner.next], closer)
    return { expression: inner.expression, next: inner.next + 1 }

function parse_operand(Tokens tokens, uint start, int depth) -> (Parsed|Problem result)
requires start < |tokens|
ensures result is Parsed ==> result.next < |tokens|:
    Token token = tokens[start]
    if token.kind == scanner::NUMBER:
        int|null value = ascii::parse_int(token.text)
        if value is int:
            return { expression: { value: value }, next: start + 1 }
    else if token.kind == scanner::NAME:
        if is_symbol(tokens, start + 1, "("):
            return parse_call(tokens, start, depth)
        return { expression: { name: token.text, place: token.place }, next: start + 1 }
    else if is_symbol(tokens, start, "("):
        return parse_until(tokens, start + 1, ")", depth)
    else if is_symbol(tokens, start, "-"):
        return parse_negation(tokens, start, depth)
    else if is_symbol(tokens, start, "if"):
        return parse_choice(tokens, start + 1, depth)
    return Problem(token.place, "expected a value")

function parse_negation(Tokens tokens, uint start, int depth) -> (Parsed|Problem result)
requires (start + 1) < |tokens|
ensures result is Parsed ==> result.next < |tokens|:
    Parsed|Problem operand = parse_expression(tokens, start + 1, POWER, depth)
    if operand is Problem:
        return operand
    Expression negation =
        { operator: "-", left: { value: 0 }, right: operand.expression, place: tokens[start].place }
    return { expression: negation, next: operand.next }

function parse_choice(Tokens tokens, uint start, int depth) -> (Parsed|Problem result)
requires start < |tokens|
ensures result is Parsed ==> result.next < |tokens|:
    Parsed|Problem condition = parse_until(tokens, start, "then", depth)
    if condition is Problem:
        return condition
    Parsed|Problem then = parse_until(tokens, condition.next, "else", depth)
    if then is Problem:
        return then
    Parsed|Problem otherwise = parse_expression(tokens, then.next, COMPARISON, depth)
    if otherwise is Problem:
        return otherwise
    Expression choice =
        { condition: condition.expression, then: then.expression, otherwise: otherwise.expression }
    return { expression: choice, next: otherwise.next }

function parse_call(Tokens tokens, uint start, int depth) -> (Parsed|Problem result)
requires (start + 2) < |tokens|
ensures result is Parsed ==> result.next < |tokens|:
    Expression[] arguments = []
    uint next = start + 2
    while !is_symbol(tokens, next, ")") where next < |tokens|:
        if |arguments| > 0:
            if !is_symbol(tokens, next, ","):
                return expected(tokens[next], ")")
            next = next + 1
        Parsed|Problem argument = parse_expression(tokens, next, COMPARISON, depth)
        if argument is Problem:
            return argument
        arguments = array::append(arguments, argument.expression)
        next = argument.next
    Token name = tokens[start]
    Expression call = { callee: name.text, arguments: arguments, place: name.place }
    return { expression: call, next: next + 1 }

function precedence(Token token) -> (int result)
ensures result >= NOT_AN_OPERATOR && (result > NOT_AN_OPERATOR ==> token.kind != scanner::END):
    if token.kind != scanner::SYMBOL:
        return NOT_AN_OPERATOR
    switch token.text:
        case "==", "!=", "<", "<=", ">", ">=":
            return COMPARISON
        case "+", "-":
            return SUM
        case "*", "/", "%":
            return PRODUCT
        case "^":
            return POWER
        default:
            return NOT_AN_OPERATOR

// A symbol is not the END, so another token follows it.
function is_symbol(Tokens tokens, uint position, string text) -> (bool result)
requires position < |tokens|
ensures result ==> (position + 1) < |tokens|:
    return tokens[position].kind == scanner::SYMBOL && tokens[position].text == text

function expected(Token found, string wanted) -> Problem:
    return problem::about(found.place, "expected", wanted)
