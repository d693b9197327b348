// The C twin of expression.whiley.
#include "support.h"

enum { POINTS = 200, MODULUS = 1000003 };

typedef enum { CONSTANT, VARIABLE, SUM, PRODUCT } Kind;

typedef struct Expression {
    Kind kind;
    union {
        long number;
        struct Expression *operands[2];
    };
} Expression;

static Expression *build(long leaves, long seed) {
    long state = next_random(seed);
    bool heads = state / 65536 % 2 == 0;
    Expression *node = or_abort(malloc(sizeof *node));
    if (leaves == 1) {
        node->kind = heads ? CONSTANT : VARIABLE;
        node->number = state % 100;
    } else {
        node->kind = heads ? SUM : PRODUCT;
        node->operands[0] = build(leaves / 2, state);
        node->operands[1] = build(leaves - leaves / 2, state + 1);
    }
    return node;
}

static long evaluate(const Expression *node, long point) {
    switch (node->kind) {
    case CONSTANT:
        return node->number;
    case VARIABLE:
        return point + node->number;
    case SUM:
        return (evaluate(node->operands[0], point) + evaluate(node->operands[1], point)) % MODULUS;
    case PRODUCT:
        return evaluate(node->operands[0], point) * evaluate(node->operands[1], point) % MODULUS;
    }
    abort();
}

static void release(Expression *node) {
    if (node->kind == SUM || node->kind == PRODUCT) {
        release(node->operands[0]);
        release(node->operands[1]);
    }
    free(node);
}

int main(int argc, char **argv) {
    Expression *expression = build(read_size(argc, argv), 1);
    long total = 0;
    for (long point = 0; point < POINTS; point++) {
        total += evaluate(expression, point);
    }
    printf("%ld\n", total);
    release(expression);
    return 0;
}
