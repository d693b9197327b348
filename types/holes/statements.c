// The constraints of statements and declarations. Each body is read once: a loop needs no second
// pass, because its end flows back into the unknowns at its head.
#include "types/holes/sketch.h"

static const Point UNREACHABLE = {.is_unreachable = true};

static void read_block(Sketch *sketch, SyntaxBlock block);

// Narrowing passes from one clause to the next, and no further.
static void read_clauses(Sketch *sketch, SyntaxExprList clauses) {
    Point start = sketch->here;
    for (uint32_t i = 0; i < clauses.count; i++) {
        sketch->here = sketch_condition(sketch, clauses.items[i]).if_true;
    }
    sketch->here = start;
}

static void read_declare(Sketch *sketch, const SyntaxStmt *stmt) {
    SyntaxLocalList variables = stmt->declare.variables;
    TypeList types = {0};
    for (uint32_t i = 0; i < variables.count; i++) {
        VECTOR_PUSH(sketch->arena, &types, sketch_declared(sketch, variables.items[i]));
    }
    if (stmt->declare.initialiser) {
        const Type *value =
            sketch_expect(sketch, stmt->declare.initialiser, lattice_tuple(sketch->lattice, types));
        narrowing_assign(sketch, variables.items[0], variables.count == 1 ? value : NULL);
    }
}

static void record_store(Sketch *sketch, const SyntaxExpr *target, const Type *value) {
    if (target->kind == SYNTAX_EXPR_LOCAL) {
        narrowing_assign(sketch, target->local, value);
    } else if (target->kind == SYNTAX_EXPR_TUPLE) {
        for (uint32_t i = 0; i < target->elements.count; i++) {
            record_store(sketch, target->elements.items[i], NULL);
        }
    } else {
        sketch->here = narrowing_set(sketch, sketch->here, target, NULL);
    }
}

static void read_assign(Sketch *sketch, const SyntaxStmt *stmt) {
    SyntaxExprList targets = stmt->assign.targets;
    TypeList values = {0};
    for (uint32_t i = 0; i < targets.count && i < stmt->assign.values.count; i++) {
        VECTOR_PUSH(sketch->arena, &values,
                    sketch_expect(sketch, stmt->assign.values.items[i],
                                  sketch_target(sketch, targets.items[i])));
    }
    for (uint32_t i = 0; i < values.count; i++) {
        record_store(sketch, targets.items[i], values.items[i]);
    }
}

// Returns the point at the end of the block.
static Point read_branch(Sketch *sketch, Point start, SyntaxBlock block) {
    sketch->here = start;
    read_block(sketch, block);
    return sketch->here;
}

static void read_if(Sketch *sketch, const SyntaxStmt *stmt) {
    Outcomes outcomes = sketch_condition(sketch, stmt->branch.condition);
    Point after_then = read_branch(sketch, outcomes.if_true, stmt->branch.then_block);
    Point after_else = read_branch(sketch, outcomes.if_false, stmt->branch.else_block);
    sketch->here = narrowing_join(sketch, after_then, after_else);
}

static void read_switch(Sketch *sketch, const SyntaxStmt *stmt) {
    const Type *subject = sketch_type(sketch, stmt->selection.subject);
    Point start = sketch->here;
    Point end = UNREACHABLE;
    bool has_default = false;
    for (uint32_t i = 0; i < stmt->selection.cases.count; i++) {
        const SyntaxCase *option = &stmt->selection.cases.items[i];
        sketch->here = start;
        for (uint32_t j = 0; j < option->values.count; j++) {
            const SyntaxExpr *label = option->values.items[j];
            sketch_compare(sketch, subject, sketch_type(sketch, label), label->span);
        }
        has_default |= option->values.count == 0;
        end = narrowing_join(sketch, end, read_branch(sketch, start, option->body));
    }
    sketch->here = has_default ? end : narrowing_join(sketch, end, start);
}

static Outcomes read_loop_test(Sketch *sketch, const SyntaxStmt *stmt) {
    read_clauses(sketch, stmt->loop.invariants);
    return stmt->loop.condition ? sketch_condition(sketch, stmt->loop.condition)
                                : (Outcomes){sketch->here, sketch->here};
}

static void read_loop(Sketch *sketch, const SyntaxStmt *stmt) {
    if (stmt->kind == SYNTAX_STMT_FOR) {
        sketch_expect_primitive(sketch, stmt->loop.range.start, TYPE_INT);
        sketch_expect_primitive(sketch, stmt->loop.range.end, TYPE_INT);
    }
    Point outer_breaks = sketch->breaks;
    Point outer_continues = sketch->continues;
    sketch->breaks = sketch->continues = UNREACHABLE;
    Point entry = sketch->here;
    Point head = sketch->here = narrowing_enter_loop(sketch, stmt->span);

    bool tests_first = stmt->kind != SYNTAX_STMT_DO_WHILE;
    Outcomes test = tests_first ? read_loop_test(sketch, stmt) : (Outcomes){head, head};
    Point end = read_branch(sketch, test.if_true, stmt->loop.body);
    sketch->here = end = narrowing_join(sketch, end, sketch->continues);
    if (!tests_first) {
        test = read_loop_test(sketch, stmt);
        end = test.if_true;
    }
    narrowing_repeat(sketch, entry, head, end, stmt->span);
    sketch->here = narrowing_join(sketch, test.if_false, sketch->breaks);
    sketch->breaks = outer_breaks;
    sketch->continues = outer_continues;
}

static void read_jump(Sketch *sketch, Point *destination) {
    *destination = narrowing_join(sketch, *destination, sketch->here);
    sketch->here.is_unreachable = true;
}

static void read_return(Sketch *sketch, const SyntaxStmt *stmt) {
    if (stmt->value) {
        const Type *signature = holes_signature(sketch->solver->checker, sketch->declaration);
        sketch_expect(sketch, stmt->value, signature->callable.result);
    }
    sketch->here.is_unreachable = true;
}

static void read_statement(Sketch *sketch, const SyntaxStmt *stmt) {
    Lattice *lattice = sketch->lattice;
    switch (stmt->kind) {
    case SYNTAX_STMT_DECLARE:
        read_declare(sketch, stmt);
        break;
    case SYNTAX_STMT_ASSIGN:
        read_assign(sketch, stmt);
        break;
    case SYNTAX_STMT_CALL:
        if (stmt->value->kind == SYNTAX_EXPR_INDIRECT_CALL) {
            sketch_indirect_call(sketch, stmt->value, false);
        } else {
            sketch_type(sketch, stmt->value);
        }
        break;
    case SYNTAX_STMT_RETURN:
        read_return(sketch, stmt);
        break;
    case SYNTAX_STMT_FAIL:
        sketch->here.is_unreachable = true;
        break;
    case SYNTAX_STMT_ASSERT:
    case SYNTAX_STMT_ASSUME:
        sketch->here = sketch_condition(sketch, stmt->value).if_true;
        break;
    case SYNTAX_STMT_DEBUG:
        sketch_expect(sketch, stmt->value,
                      lattice_array(lattice, lattice_primitive(lattice, TYPE_INT)));
        break;
    case SYNTAX_STMT_IF:
        read_if(sketch, stmt);
        break;
    case SYNTAX_STMT_SWITCH:
        read_switch(sketch, stmt);
        break;
    case SYNTAX_STMT_WHILE:
    case SYNTAX_STMT_DO_WHILE:
    case SYNTAX_STMT_FOR:
        read_loop(sketch, stmt);
        break;
    case SYNTAX_STMT_BLOCK:
        read_block(sketch, stmt->named_block.body);
        break;
    case SYNTAX_STMT_BREAK:
        read_jump(sketch, &sketch->breaks);
        break;
    case SYNTAX_STMT_CONTINUE:
        read_jump(sketch, &sketch->continues);
        break;
    case SYNTAX_STMT_SKIP:
        break;
    }
}

static void read_block(Sketch *sketch, SyntaxBlock block) {
    for (uint32_t i = 0; i < block.count; i++) {
        read_statement(sketch, block.items[i]);
    }
}

static void read_declaration(Sketch *sketch, const SyntaxDeclaration *declaration) {
    sketch->declaration = declaration;
    sketch->here = (Point){0};
    sketch->breaks = sketch->continues = UNREACHABLE;
    if (declaration->kind == SYNTAX_DECLARATION_TYPE) {
        read_clauses(sketch, declaration->type.where);
    } else if (declaration->kind == SYNTAX_DECLARATION_STATIC) {
        sketch_expect(sketch, declaration->variable.initialiser,
                      checker_type(sketch->solver->checker, declaration->variable.type));
    } else {
        read_clauses(sketch, declaration->callable.preconditions);
        read_clauses(sketch, declaration->callable.postconditions);
        read_clauses(sketch, declaration->callable.where);
        read_block(sketch, declaration->callable.body);
    }
}

void sketch_group(Solver *solver, SyntaxDeclarationList group) {
    Sketch sketch = {.solver = solver, .arena = solver->arena, .lattice = solver->lattice};
    for (uint32_t i = 0; i < group.count; i++) {
        read_declaration(&sketch, group.items[i]);
    }
    sketch_resolve_overloads(&sketch);
}
