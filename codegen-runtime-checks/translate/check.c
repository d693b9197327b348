// Checks: which are kept, and which values a failure shows. A dropped check leaves nothing behind,
// not even a use of a variable.
#include "codegen-runtime-checks/translate/translate.h"

#include "core/walk.h"

enum { SHOWN_VALUE_LIMIT = 8 };

bool translate_keeps(const Builder *builder, const Check *check) {
    const CodegenOptions *options = builder->unit->options;
    return check &&
           (!options->verdicts || options->is_audit || !options->verdicts[check->id].is_erasable);
}

// Gives the instruction, or NULL if the condition is plainly true.
static Instr *add_check(Builder *builder, const Check *check, Term *condition, TermList shown,
                        const char *const *labels) {
    if (ir_is_constant(condition, true)) {
        return NULL;
    }
    Instr *instr = builder_add(builder, INSTR_CHECK, NULL, TERMS(condition));
    instr->check.check = check;
    instr->check.labels = ARENA_ARRAY(builder->arena, const char *, shown.count);
    for (uint32_t i = 0; i < shown.count; i++) {
        VECTOR_PUSH(builder->arena, &instr->operands, shown.items[i]);
        instr->check.labels[i] = labels[i];
    }
    return instr;
}

void translate_check_values(Builder *builder, const Check *check, Term *condition, TermList shown,
                            const char *const *labels) {
    add_check(builder, check, condition, shown, labels);
}

// A literal says its own value.
static const char *label_of(Builder *builder, const Check *check, const Term *value) {
    bool is_literal = value->kind == TERM_CONSTANT || value->kind == TERM_TABLE;
    return is_literal || !check->subject.source ? "value"
                                                : span_excerpt(builder->arena, check->subject);
}

void translate_check(Builder *builder, const Check *check, Term *condition, Term *shown) {
    add_check(builder, check, condition, TERMS(shown),
              (const char *[]){label_of(builder, check, shown)});
}

typedef struct {
    Builder *builder;
    const Check *check;
    Term *const *bindings;
    VariableList unseen; // the clause's free variables; NULL for each that has been listed
    TermList shown;
    const char *labels[SHOWN_VALUE_LIMIT];
} Showing;

static void show(Showing *showing, Term *value, const char *label) {
    if (value && showing->shown.count < SHOWN_VALUE_LIMIT) {
        showing->labels[showing->shown.count] = label;
        VECTOR_PUSH(showing->builder->arena, &showing->shown, value);
    }
}

static bool list_shown(void *context, Expr *expr) {
    Showing *showing = context;
    Builder *builder = showing->builder;
    Term *hoisted = map_get(&builder->hoisted, expr);
    if (hoisted) {
        show(showing, expr->span.source ? hoisted : NULL, span_excerpt(builder->arena, expr->span));
        return false;
    }
    for (uint32_t i = 0; expr->kind == EXPR_VARIABLE && i < showing->unseen.count; i++) {
        const Variable *variable = showing->unseen.items[i];
        if (variable == expr->variable) {
            showing->unseen.items[i] = NULL;
            if (variable->name || variable == showing->check->owner->result) {
                show(showing, showing->bindings[variable->index],
                     variable->name ? variable->name->text : "result");
            } else if (showing->check->type) {
                show(showing, showing->bindings[variable->index], "value");
            }
        }
    }
    return true;
}

void translate_check_clause(Builder *builder, const Check *check, Term *condition, Expr *clause,
                            Term *const *bindings) {
    Showing showing = {.builder = builder,
                       .check = check,
                       .bindings = bindings,
                       .unseen = walk_free_variables(builder->arena, clause)};
    walk_expr(&(Visitor){.context = &showing, .expr = list_shown}, clause);
    add_check(builder, check, condition, showing.shown, showing.labels);
}

Term *translate_cast(Builder *builder, const Check *check, Expr *operand, const Type *type) {
    Term *value = translate_loose(builder, operand);
    if (!layout_fits(builder->layouts, value->layout, builder_layout(builder, type))) {
        // The test may fail without any clause being false.
        builder_runtime(builder, (RuntimeFunction){.name = "wy_blame_clause", .modes = "b"}, NULL,
                        TERMS(builder_text(builder, "NULL")));
    }
    Term *holds = translate_test(builder, value, operand, type, TEST_EXPLAINED);
    Instr *instr = add_check(builder, check, holds, TERMS(value),
                             (const char *[]){label_of(builder, check, value)});
    if (instr) {
        instr->check.names_clause = true;
    }
    return value;
}

void translate_guard(Builder *builder, const Check *check, Expr *condition) {
    if (!translate_keeps(builder, check)) {
        return;
    }
    if (check->type && !check->clause.source && condition->kind == EXPR_IS) {
        translate_cast(builder, check, condition->test.operand, condition->test.type);
    } else {
        translate_check_clause(builder, check, translate_exact(builder, condition), condition,
                               builder->bindings);
    }
}

void translate_bounds(Builder *builder, Bounds bounds, Term *array, Term *index) {
    Bounds kept = {translate_keeps(builder, bounds.lower) ? bounds.lower : NULL,
                   translate_keeps(builder, bounds.upper) ? bounds.upper : NULL};
    if (kept.lower || kept.upper) {
        Term *length = builder_length(builder, array);
        builder_add(builder, INSTR_BOUNDS, NULL, TERMS(index, length))->bounds = kept;
    }
}
