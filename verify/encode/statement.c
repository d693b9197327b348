// Statements. Paths that part are joined again, so a problem's size is linear in the function's.
// A variable that differs between them becomes an unknown that each path equates with its value.
#include "verify/encode/encoder.h"

Term **frame_copy_values(Encoder *encoder) {
    const Frame *frame = encoder->frame;
    encoder->steps += frame->function->variables.count / 64;
    return arena_copy(encoder->arena, frame->values, frame->function->variables.count,
                      sizeof(Term *));
}

// Notes that the assignment under way, if any, has done all its writes.
static void end_writes(Encoder *encoder) {
    if (!encoder->frame->caller) {
        encoder->whole = (Heap){0};
    }
}

void junction_jump(Encoder *encoder, Junction *junction) {
    end_writes(encoder);
    if (path_is_dead(encoder)) {
        return;
    }
    uint32_t depth = encoder->path.count;
    Term *facts = path_leave(encoder, junction->depth);
    encoder->path.count = depth;
    VECTOR_PUSH(encoder->arena, &junction->exits,
                (Exit){facts, frame_copy_values(encoder), encoder->memory});
    path_assume(encoder, encoder->terms->falsity);
}

// One value for all the exits, given each one's in `values`. NULL if some exit has none.
static Term *join_values(Encoder *encoder, Junction *junction, TermList values) {
    bool is_same = true;
    Sort sort = values.items[0] ? values.items[0]->sort : SORT_VALUE;
    for (uint32_t i = 0; i < values.count; i++) {
        if (!values.items[i]) {
            return NULL;
        }
        is_same &= values.items[i] == values.items[0];
        sort = values.items[i]->sort == sort ? sort : SORT_VALUE;
    }
    if (is_same) {
        return values.items[0];
    }
    SymbolSource source = {.kind = SOURCE_MERGE, .merged = values};
    source.merged.items = arena_copy(encoder->arena, values.items, values.count, sizeof(Term *));
    Term *joined = encoder_fresh(encoder, sort, source);
    for (uint32_t i = 0; i < values.count; i++) {
        Exit *exit = &junction->exits.items[i];
        exit->facts = term_and(encoder->terms, exit->facts,
                               term_equal(encoder->terms, joined, values.items[i]));
    }
    return joined;
}

static void join_memory(Encoder *encoder, Junction *junction, TermList column) {
    for (uint32_t i = 0; i < column.count; i++) {
        column.items[i] = junction->exits.items[i].memory.heap;
    }
    encoder->memory.heap = join_values(encoder, junction, column);
    for (uint32_t i = 0; i < column.count; i++) {
        column.items[i] = junction->exits.items[i].memory.limit;
    }
    encoder->memory.limit = join_values(encoder, junction, column);
}

void junction_join(Encoder *encoder, Junction *junction) {
    encoder->path.count = junction->depth;
    uint32_t count = junction->exits.count;
    if (!count) {
        path_assume(encoder, encoder->terms->falsity);
        return;
    }
    Frame *frame = encoder->frame;
    TermList column = {.items = ARENA_ARRAY(encoder->arena, Term *, count), .count = count};
    for (uint32_t slot = 0; junction != &frame->returns && slot < frame->function->variables.count;
         slot++) {
        for (uint32_t i = 0; i < count; i++) {
            column.items[i] = junction->exits.items[i].values[slot];
        }
        frame->values[slot] = join_values(encoder, junction, column);
    }
    join_memory(encoder, junction, column);
    for (uint32_t i = 0; i < count; i++) {
        column.items[i] = junction->exits.items[i].facts;
    }
    path_assume(encoder, term_disjunction(encoder->terms, column));
}

static void encode_branch(Encoder *encoder, const Stmt *stmt) {
    Term *condition = encode_condition(encoder, stmt->branch.condition);
    if (path_is_dead(encoder)) {
        return;
    }
    Junction end = {.depth = encoder->path.count};
    Term **values = frame_copy_values(encoder);
    Heap memory = encoder->memory;
    bool is_undecided = condition->op != TERM_CONSTANT;
    encoder->forks += is_undecided;
    path_assume(encoder, condition);
    encode_block(encoder, stmt->branch.then);
    junction_jump(encoder, &end);

    encoder->path.count = end.depth;
    encoder->frame->values = values;
    encoder->memory = memory;
    path_assume(encoder, term_not(encoder->terms, condition));
    encode_block(encoder, stmt->branch.otherwise);
    junction_jump(encoder, &end);
    // If only one path goes on, what follows is still inside the condition.
    encoder->forks -= is_undecided && end.exits.count > 1;
    junction_join(encoder, &end);
}

// The value of `whole` once the part that the steps lead to has been replaced.
static Term *replace_part(Encoder *encoder, Term *whole, const Place *place, uint32_t position,
                          Term *value) {
    if (position == place->steps.count) {
        return value;
    }
    Terms *terms = encoder->terms;
    const Step *step = &place->steps.items[position];
    Term *index = NULL;
    Term *part = whole;
    if (step->kind == STEP_INDEX) {
        index = encode_int(encoder, step->index);
        encode_bounds(encoder, step->bounds, whole, index);
    }
    if (position + 1 < place->steps.count) {
        if (step->kind != STEP_NARROW) {
            part = index ? term_element(terms, whole, index)
                         : term_field(terms, whole, type_field(encoder, step->field));
        }
        type_vouch(encoder, part, step->type, DETAIL_SHAPE);
    }
    part = replace_part(encoder, part, place, position + 1, value);
    if (step->kind == STEP_NARROW) {
        return part;
    }
    return index ? term_update(terms, whole, index, part)
                 : term_with_field(terms, whole, type_field(encoder, step->field), part);
}

// The contents of a cell of which a part is about to be written. An earlier write of the same
// statement may have broken their invariants, so those are assumed only of an earlier heap.
static Term *load_for_write(Encoder *encoder, const Place *place, Term *address) {
    Terms *terms = encoder->terms;
    encoder->whole = encoder->whole.heap ? encoder->whole : encoder->memory;
    Heap whole = encoder->whole;
    if (place->kind == PLACE_CELL || !place->global->is_unsafe) {
        Detour detour = detour_begin(encoder, term_less(terms, address, whole.limit));
        type_vouch(encoder, term_load(terms, whole.heap, address), place->type, DETAIL_ELEMENTS);
        detour_end(encoder, &detour);
    }
    bool is_vouched = place->kind == PLACE_CELL && !place->reference->is_unvouched;
    return type_vouch(encoder, term_load(terms, encoder->memory.heap, address), place->type,
                      is_vouched ? DETAIL_ELEMENTS : DETAIL_SHAPE);
}

static void encode_store(Encoder *encoder, const Place *place, Expr *source) {
    Term *value = encode_value(encoder, source);
    if (place->kind == PLACE_VARIABLE) {
        Term *root = encoder->frame->values[place->variable->index];
        root = root ? root : encoder_fresh(encoder, SORT_VALUE, (SymbolSource){0});
        value = replace_part(encoder, root, place, 0, value);
        encoder->frame->values[place->variable->index] = value;
        return;
    }
    Term *address = NULL;
    if (place->kind == PLACE_CELL) {
        address = term_address(encoder->terms, encode_value(encoder, place->reference));
    } else {
        address = memory_static_address(encoder, place->global);
    }
    if (place->steps.count) {
        value = replace_part(encoder, load_for_write(encoder, place, address), place, 0, value);
    }
    memory_store(encoder, address, value);
}

static void encode_return(Encoder *encoder, const Stmt *stmt) {
    Frame *frame = encoder->frame;
    Expr *result = stmt->result.value;
    if (frame->application) {
        bool is_condition = result && frame->application->sort == SORT_BOOL;
        definition_return(encoder, is_condition ? encode_condition(encoder, result)
                                   : result     ? encode_value(encoder, result)
                                                : term_null(encoder->terms));
        return;
    }
    const Function *function = frame->function;
    Term *value = result ? encode_value(encoder, result) : NULL;
    if (function->result) {
        frame->values[function->result->index] = value;
    }
    Check **checks = stmt->result.postconditions;
    for (uint32_t i = 0; checks && checks[i]; i++) {
        encode_check(encoder, checks[i], function->postconditions.items[i].condition);
    }
    path_assume(encoder, encoder->terms->falsity);
}

static void encode_stmt(Encoder *encoder, const Stmt *stmt) {
    switch (stmt->kind) {
    case STMT_DECLARE: {
        Term *value = stmt->declare.value ? encode_value(encoder, stmt->declare.value) : NULL;
        encoder->frame->values[stmt->declare.variable->index] = value;
        break;
    }
    case STMT_STORE:
        encode_store(encoder, stmt->store.place, stmt->store.value);
        break;
    case STMT_DEBUG:
        scope_need_unknown(encoder, true);
        encode_value(encoder, stmt->value);
        break;
    case STMT_EVALUATE:
        encode_value(encoder, stmt->value);
        break;
    case STMT_CHECK:
        encode_check(encoder, stmt->guard.check, stmt->guard.condition);
        break;
    case STMT_FAIL:
        scope_check(encoder, stmt->guard.check, encoder->terms->falsity);
        break;
    case STMT_IF:
        encode_branch(encoder, stmt);
        break;
    case STMT_LOOP:
        encode_loop(encoder, stmt);
        break;
    case STMT_BREAK:
        junction_jump(encoder, encoder->frame->breaks);
        break;
    case STMT_CONTINUE:
        junction_jump(encoder, encoder->frame->continues);
        break;
    case STMT_RETURN:
        encode_return(encoder, stmt);
        break;
    }
}

// An assignment checks what it has written once all its writes are done, except for a part that its
// next write replaces. Only such a write comes right after checks with a value that was saved.
static bool is_amid_writes(Block block, uint32_t position) {
    while (position < block.count && block.items[position]->kind == STMT_CHECK) {
        position++;
    }
    if (position == block.count || block.items[position]->kind != STMT_STORE) {
        return false;
    }
    const Expr *value = block.items[position]->store.value;
    while (value->kind == EXPR_CONVERT) {
        value = value->conversion.operand;
    }
    return value->kind == EXPR_VARIABLE && !value->variable->name;
}

void encode_block(Encoder *encoder, Block block) {
    for (uint32_t i = 0; i < block.count && !path_is_dead(encoder); i++) {
        if (block.items[i]->kind == STMT_CHECK && encoder->whole.heap &&
            !is_amid_writes(block, i)) {
            end_writes(encoder);
        }
        encode_stmt(encoder, block.items[i]);
    }
    // What a block declares ends with it, and need not be joined.
    for (uint32_t i = 0; i < block.count; i++) {
        if (block.items[i]->kind == STMT_DECLARE) {
            encoder->frame->values[block.items[i]->declare.variable->index] = NULL;
        }
    }
}
