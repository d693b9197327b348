// Runs a script line by line. It does no input or output, so tests can call it directly.
import std::array
import string from std::ascii
import std::collections::hash_map
import uint from std::integer
import evaluator with Globals
import parser
import Problem from problem
import scanner with Tokens
import Binding, Definition, Output, Statement from syntax

/** The values that a script printed, and the problem that stopped it, if any. */
public type Transcript is { int[] values, Problem|null problem }

public function run(string source) -> Transcript:
    Globals globals = evaluator::Globals()
    int[] values = []
    string[] lines = split_lines(source)
    for i in 0..|lines|:
        Statement|Problem statement = read(lines[i], i + 1)
        if statement is Problem:
            return { values: values, problem: statement }
        else if statement is Definition:
            globals.functions = hash_map::insert(globals.functions, statement.name, statement)
        else if statement is Binding:
            int|Problem value = evaluator::evaluate(globals, statement.value)
            if value is Problem:
                return { values: values, problem: value }
            globals.variables = hash_map::insert(globals.variables, statement.name, value)
        else if statement is Output:
            int|Problem value = evaluator::evaluate(globals, statement.printed)
            if value is Problem:
                return { values: values, problem: value }
            values = array::append(values, value)
    return { values: values, problem: null }

function read(string text, int line) -> Statement|Problem:
    Tokens|Problem tokens = scanner::scan(text, line)
    if tokens is Problem:
        return tokens
    return parser::parse(tokens)

function split_lines(string source) -> string[]:
    string[] lines = []
    uint start = 0
    for end in 0..|source| where start <= end:
        if source[end] == '\n':
            lines = array::append(lines, array::slice(source, start, (uint) end))
            start = end + 1
    return array::append(lines, array::slice(source, start, |source|))
