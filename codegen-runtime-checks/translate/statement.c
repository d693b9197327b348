// Statements: stores, branches and loops.
#include "codegen-runtime-checks/translate/translate.h"

Term *translate_variable(Builder *builder, const Variable *variable) {
    Term *local = builder_local(builder, variable->name ? variable->name->text : NULL,
                                builder_layout(builder, variable->type));
    builder->bindings[variable->index] = local;
    return local;
}

static Term *translate_whole(Builder *builder, Expr *expr, const Type *type) {
    translate_begin(builder, expr);
    return translate_as(builder, expr, builder_layout(builder, type));
}

static void translate_whole_guard(Builder *builder, const Check *check, Expr *condition) {
    translate_begin(builder, condition);
    translate_guard(builder, check, condition);
}

// ---- Stores

static void store_from(Builder *builder, Term *target, const Place *place, uint32_t depth,
                       Term *value);

// A value that sits in another layout than the step at `depth` expects is taken out, changed and
// put back.
static void store_as(Builder *builder, Term *target, const Place *place, uint32_t depth,
                     Term *value) {
    const Layout *seen =
        builder_layout(builder, depth > 0 ? place->steps.items[depth - 1].type : place->type);
    int arm = layout_sole_arm(builder->layouts, target->layout, seen);
    if (target->layout == seen || depth == place->steps.count) {
        store_from(builder, target, place, depth, value);
    } else if (arm >= 0 && target->layout->parts.items[arm] == seen) {
        store_from(builder, builder_part(builder, target, arm), place, depth, value);
    } else {
        Term *part = builder_local(builder, NULL, seen);
        builder_assign(builder, part, derive_convert(builder, target, seen));
        store_from(builder, part, place, depth, value);
        builder_assign(builder, target, derive_convert(builder, part, target->layout));
    }
}

static void store_from(Builder *builder, Term *target, const Place *place, uint32_t depth,
                       Term *value) {
    if (depth == place->steps.count) {
        builder_assign(builder, target, derive_convert(builder, value, target->layout));
        return;
    }
    const Step *step = &place->steps.items[depth];
    switch (step->kind) {
    case STEP_FIELD:
        target = builder_part(builder, target, layout_field_index(target->layout, step->field));
        break;
    case STEP_INDEX: {
        Term *index = translate_as(builder, step->index, builder_basic(builder, LAYOUT_INT));
        translate_bounds(builder, step->bounds, target, index);
        target = builder_element(builder, target, index);
        break;
    }
    case STEP_NARROW:
        store_as(builder, target, place, depth + 1, value);
        return;
    }
    store_from(builder, target, place, depth + 1, value);
}

static void translate_store(Builder *builder, const Place *place, Expr *source) {
    Term *value = translate_whole(
        builder, source, place->steps.count > 0 ? VECTOR_LAST(&place->steps).type : place->type);
    if (place->kind == PLACE_VARIABLE) {
        store_from(builder, builder->bindings[place->variable->index], place, 0, value);
        return;
    }
    Term *opened = translate_open_place(builder, place);
    store_as(builder, opened, place, 0, value);
    translate_close_place(builder, place, opened);
}

// ---- Loops

Term *translate_range(Builder *builder, const Range *range) {
    const Layout *number = builder_basic(builder, LAYOUT_INT);
    Term *low = translate_as(builder, range->low, number);
    Term *high = builder_save(builder, translate_as(builder, range->high, number));
    if (translate_keeps(builder, range->check)) {
        Term *is_ordered = builder_operation(builder, OP_LESS_EQUAL, low, high);
        translate_check_values(builder, range->check, is_ordered, TERMS(low, high),
                               (const char *[]){"start", "end"});
    }
    Term *counter = translate_variable(builder, range->variable);
    builder_assign(builder, counter, low);
    builder_count(builder, counter, high);
    return counter;
}

static void check_invariants(Builder *builder, const Loop *loop, bool is_entry) {
    for (uint32_t i = 0; i < loop->invariants.count; i++) {
        const LoopInvariant *invariant = &loop->invariants.items[i];
        translate_whole_guard(builder, is_entry ? invariant->entry : invariant->step,
                              invariant->condition);
    }
}

// A flag that tells the first check of the invariants from the later ones; NULL if none is kept.
static Term *first_pass_flag(Builder *builder, const Loop *loop) {
    for (uint32_t i = 0; i < loop->invariants.count; i++) {
        if (translate_keeps(builder, loop->invariants.items[i].entry) ||
            translate_keeps(builder, loop->invariants.items[i].step)) {
            Term *flag = builder_local(builder, "is_first", builder_basic(builder, LAYOUT_BOOL));
            builder_assign(builder, flag, builder_bool(builder, true));
            return flag;
        }
    }
    return NULL;
}

static void check_invariants_by_flag(Builder *builder, const Loop *loop, Term *is_first) {
    if (is_first) {
        builder_if(builder, is_first);
        check_invariants(builder, loop, true);
        builder_assign(builder, is_first, builder_bool(builder, false));
        builder_mark(builder, INSTR_ELSE);
        check_invariants(builder, loop, false);
        builder_mark(builder, INSTR_END_IF);
    }
}

// Each conjunct leaves the loop by itself, so that the body knows them all to hold.
static void leave_unless(Builder *builder, Expr *condition) {
    if (condition->kind == EXPR_BINARY && condition->operation.op == OP_AND) {
        leave_unless(builder, condition->operation.left);
        leave_unless(builder, condition->operation.right);
    } else {
        builder_break_unless(builder, translate_whole(builder, condition, condition->type));
    }
}

static void translate_while(Builder *builder, const Loop *loop) {
    check_invariants(builder, loop, true);
    builder_mark(builder, INSTR_LOOP);
    leave_unless(builder, loop->condition);
    translate_block(builder, loop->body);
    builder_mark(builder, INSTR_NEXT);
    check_invariants(builder, loop, false);
    builder_mark(builder, INSTR_END_LOOP);
}

static void translate_do(Builder *builder, const Loop *loop) {
    Term *is_first = first_pass_flag(builder, loop);
    builder_mark(builder, INSTR_LOOP);
    translate_block(builder, loop->body);
    builder_mark(builder, INSTR_NEXT);
    check_invariants_by_flag(builder, loop, is_first);
    leave_unless(builder, loop->condition);
    builder_mark(builder, INSTR_END_LOOP);
}

static void translate_for(Builder *builder, const Loop *loop) {
    Term *is_first = first_pass_flag(builder, loop);
    translate_begin(builder, loop->range->low);
    if (!builder->has_effects) {
        translate_begin(builder, loop->range->high);
    }
    Term *counter = translate_range(builder, loop->range);
    check_invariants_by_flag(builder, loop, is_first);
    translate_block(builder, loop->body);
    builder_end_count(builder, counter);
}

// ---- The rest

static void translate_declaration(Builder *builder, const Variable *variable, Expr *source) {
    Term *value = source ? translate_whole(builder, source, variable->type)
                         : builder_nothing(builder, builder_layout(builder, variable->type));
    builder_assign(builder, translate_variable(builder, variable), value);
}

static void translate_stmt(Builder *builder, const Stmt *stmt) {
    static void (*const loops[])(Builder *, const Loop *) = {
        [LOOP_WHILE] = translate_while, [LOOP_DO] = translate_do, [LOOP_FOR] = translate_for};
    switch (stmt->kind) {
    case STMT_DECLARE:
        translate_declaration(builder, stmt->declare.variable, stmt->declare.value);
        break;
    case STMT_STORE:
        translate_store(builder, stmt->store.place, stmt->store.value);
        break;
    case STMT_EVALUATE:
        translate_begin(builder, stmt->value);
        translate_loose(builder, stmt->value);
        break;
    case STMT_CHECK:
        translate_whole_guard(builder, stmt->guard.check, stmt->guard.condition);
        break;
    case STMT_FAIL:
        if (translate_keeps(builder, stmt->guard.check)) {
            translate_check_values(builder, stmt->guard.check, builder_bool(builder, false),
                                   (TermList){0}, NULL);
        }
        builder_mark(builder, INSTR_UNREACHABLE);
        break;
    case STMT_DEBUG:
        translate_print(builder, "stdout", translate_whole(builder, stmt->value, stmt->value->type),
                        false);
        break;
    case STMT_IF:
        builder_if(builder,
                   translate_whole(builder, stmt->branch.condition, stmt->branch.condition->type));
        translate_block(builder, stmt->branch.then);
        builder_mark(builder, INSTR_ELSE);
        translate_block(builder, stmt->branch.otherwise);
        builder_mark(builder, INSTR_END_IF);
        break;
    case STMT_LOOP:
        loops[stmt->loop->kind](builder, stmt->loop);
        break;
    case STMT_BREAK:
        builder_mark(builder, INSTR_BREAK);
        break;
    case STMT_CONTINUE:
        builder_mark(builder, INSTR_CONTINUE);
        break;
    case STMT_RETURN:
        translate_return(builder, stmt);
        break;
    }
}

void translate_block(Builder *builder, Block block) {
    Span outer = builder->span;
    for (uint32_t i = 0; i < block.count; i++) {
        if (block.items[i]->span.source) {
            builder->span = block.items[i]->span;
        }
        translate_stmt(builder, block.items[i]);
    }
    builder->span = outer;
}
