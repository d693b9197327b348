// Gives an expression its value. A function's body sees its parameters, and the variables and
// functions that the script has defined by the time of the call.
import std::array
import string from std::ascii
import std::collections::hash_map with HashMap
import uint from std::integer
import Option, None from std::option
import problem with Place, Problem
import Binary, Call, Choice, Definition, Expression, Number, Variable from syntax

public type Globals is { HashMap<string, int> variables, HashMap<string, Definition> functions }

// One call's parameters, each with its value.
type Frame is { string[] names, int[] values } where |names| == |values|

// These stop a runaway script before it exhausts the stack, or a power before it fills the memory.
final int DEPTH_LIMIT = 3000
final int EXPONENT_LIMIT = 100000

public function Globals() -> Globals:
    return { variables: HashMap(), functions: HashMap() }

public function evaluate(Globals globals, Expression expression) -> int|Problem:
    return value_of(globals, { names: [], values: [] }, expression, 0)

function value_of(Globals globals, Frame frame, Expression expression, int depth) -> int|Problem:
    if expression is Number:
        return expression.value
    else if expression is Variable:
        return look_up(globals, frame, expression)
    else if expression is Choice:
        return choose(globals, frame, expression, depth + 1)
    else if expression is Binary:
        return combine(globals, frame, expression, depth + 1)
    else:
        return invoke(globals, frame, expression, depth + 1)

function look_up(Globals globals, Frame frame, Variable variable) -> int|Problem:
    uint|null position = array::first_index_of(frame.names, variable.name)
    if position is uint:
        return frame.values[position]
    Option<int> global = hash_map::get(globals.variables, variable.name)
    if global is None:
        return problem::about(variable.place, "unknown variable", variable.name)
    return global.value

function choose(Globals globals, Frame frame, Choice choice, int depth) -> int|Problem:
    int|Problem condition = value_of(globals, frame, choice.condition, depth)
    if condition is Problem:
        return condition
    if condition != 0:
        return value_of(globals, frame, choice.then, depth)
    return value_of(globals, frame, choice.otherwise, depth)

function combine(Globals globals, Frame frame, Binary binary, int depth) -> int|Problem:
    if depth > DEPTH_LIMIT:
        return Problem(binary.place, "nested too deeply")
    int|Problem left = value_of(globals, frame, binary.left, depth)
    if left is Problem:
        return left
    int|Problem right = value_of(globals, frame, binary.right, depth)
    if right is Problem:
        return right
    return apply(binary.operator, left, right, binary.place)

function invoke(Globals globals, Frame frame, Call call, int depth) -> int|Problem:
    if depth > DEPTH_LIMIT:
        return Problem(call.place, "nested too deeply")
    Option<Definition> found = hash_map::get(globals.functions, call.callee)
    if found is None:
        return problem::about(call.place, "unknown function", call.callee)
    Definition callee = found.value
    if |call.arguments| != |callee.parameters|:
        return problem::about(call.place, "wrong number of arguments for", call.callee)
    int[] values = [0; |call.arguments|]
    for i in 0..|call.arguments|:
        int|Problem argument = value_of(globals, frame, call.arguments[i], depth)
        if argument is Problem:
            return argument
        values[i] = argument
    return value_of(globals, { names: callee.parameters, values: values }, callee.body, depth)

function apply(string operator, int left, int right, Place place) -> int|Problem:
    switch operator:
        case "+":
            return left + right
        case "-":
            return left - right
        case "*":
            return left * right
        case "/", "%":
            if right == 0:
                return Problem(place, "division by zero")
            if operator == "/":
                return left / right
            return left % right
        case "^":
            if right < 0 || right > EXPONENT_LIMIT:
                return Problem(place, "the exponent is out of range")
            return left ** right
        default:
            if holds(operator, left, right):
                return 1
            return 0

function holds(string comparison, int left, int right) -> bool:
    if left < right:
        return comparison == "<" || comparison == "<=" || comparison == "!="
    if left > right:
        return comparison == ">" || comparison == ">=" || comparison == "!="
    return comparison == "==" || comparison == "<=" || comparison == ">="
