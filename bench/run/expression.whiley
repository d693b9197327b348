// Dispatch on a recursive union: evaluating one large expression tree at many points.
import std::ascii
import std::io
import support

final int POINTS = 200
final int MODULUS = 1000003

type Constant is { int value }
type Variable is { int offset }
type Sum is { Expression left, Expression right }
type Product is { Expression multiplier, Expression multiplicand }
type Expression is Constant | Variable | Sum | Product

function build(int leaves, int seed) -> Expression
requires leaves > 0 && seed >= 0:
    int state = support::next_random(seed)
    bool heads = ((state / 65536) % 2) == 0
    if leaves == 1:
        if heads:
            return { value: state % 100 }
        return { offset: state % 100 }
    Expression left = build(leaves / 2, state)
    Expression right = build(leaves - (leaves / 2), state + 1)
    if heads:
        return { left: left, right: right }
    return { multiplier: left, multiplicand: right }

function evaluate(Expression expression, int x) -> int:
    if expression is Constant:
        return expression.value
    else if expression is Variable:
        return x + expression.offset
    else if expression is Sum:
        return (evaluate(expression.left, x) + evaluate(expression.right, x)) % MODULUS
    else:
        return (evaluate(expression.multiplier, x) * evaluate(expression.multiplicand, x)) % MODULUS

method main(ascii::string[] args):
    Expression expression = build(support::size(args), 1)
    int total = 0
    for x in 0..POINTS:
        total = total + evaluate(expression, x)
    io::println(total)
