// Loops. The invariants are claimed on entry. Then whatever the loop changes is forgotten, the
// invariants are assumed, and one pass from that state stands for all passes.
//
// The cells that a loop changes are known only once its body has been executed. So the head assumes
// a name for the frame, and that is defined afterwards.
#include "core/walk.h"
#include "verify/encode/encoder.h"

// ---- What the text shows

typedef struct {
    Encoder *encoder;
    LoopSummary summary;
    VariableList mentioned;
    Map is_mentioned;
    Map is_assigned;
} Scan;

static void mention(Scan *scan, Variable *variable) {
    if (!map_get(&scan->is_mentioned, variable)) {
        map_put(scan->encoder->arena, &scan->is_mentioned, variable, variable);
        VECTOR_PUSH(scan->encoder->arena, &scan->mentioned, variable);
    }
}

static bool is_method_call(const Encoder *encoder, const Expr *expr) {
    if (expr->kind == EXPR_CALL_VALUE) {
        const Type *callable = lattice_shape(encoder->lattice, expr->call_value.callee->type);
        return callable->callable.kind == CALLABLE_METHOD;
    }
    return expr->kind == EXPR_CALL && (expr->call.callee->kind == FUNCTION_METHOD ||
                                       expr->call.callee->kind == FUNCTION_INITIALISER);
}

static void note_limit(Scan *scan, Expr *expr) {
    while (expr->kind == EXPR_CONVERT) {
        expr = expr->conversion.operand;
    }
    if (expr->kind == EXPR_INT) {
        VECTOR_PUSH(scan->encoder->arena, &scan->summary.limits, expr);
    }
}

static bool scan_expr(void *context, Expr *expr) {
    Scan *scan = context;

    LoopSummary *summary = &scan->summary;
    summary->calls_methods |= is_method_call(scan->encoder, expr);
    summary->changes_memory |= summary->calls_methods || expr->kind == EXPR_NEW;
    if (expr->kind == EXPR_VARIABLE) {
        mention(scan, expr->variable);
    } else if (expr->kind == EXPR_STATIC && expr->global->is_final) {
        VECTOR_PUSH(scan->encoder->arena, &summary->limits, expr);
    } else if (expr->kind == EXPR_BINARY && expr->operation.op >= OP_REMAINDER &&
               expr->operation.op <= OP_NOT_EQUAL) {
        note_limit(scan, expr->operation.left);
        note_limit(scan, expr->operation.right);
    }
    return true;
}

static bool scan_stmt(void *context, Stmt *stmt) {
    Scan *scan = context;
    if (stmt->kind == STMT_STORE && stmt->store.place->kind == PLACE_VARIABLE) {
        Variable *variable = stmt->store.place->variable;
        mention(scan, variable);
        map_put(scan->encoder->arena, &scan->is_assigned, variable, variable);
        VECTOR_PUSH(scan->encoder->arena, &scan->summary.writes, *stmt->store.place);
    } else if (stmt->kind == STMT_STORE) {
        scan->summary.changes_memory = true;
    }
    return true;
}

// A variable that the loop binds has no value on entry, whatever an earlier pass has left in it.
static void forget_binding(void *context, Variable *variable) {
    const Scan *scan = context;
    scan->encoder->frame->values[variable->index] = NULL;
}

bool loop_changes_memory(Encoder *encoder, Expr *expr) {
    Scan scan = {.encoder = encoder};
    if (encoder->uses_memory) {
        walk_expr(&(Visitor){.context = &scan, .expr = scan_expr}, expr);
    }
    return scan.summary.changes_memory;
}

static LoopSummary summarise(Encoder *encoder, const Stmt *stmt) {
    Scan scan = {.encoder = encoder};
    Visitor visitor = {
        .context = &scan, .expr = scan_expr, .stmt = scan_stmt, .binding = forget_binding};
    walk_stmt(&visitor, (Stmt *)stmt);
    LoopSummary *summary = &scan.summary;
    summary->shares_cells = encoder->survey->functions[encoder->unit->function->index].shares_cells;
    for (uint32_t i = 0; i < scan.mentioned.count; i++) {
        Variable *variable = scan.mentioned.items[i];
        if (encoder->frame->values[variable->index]) {
            summary->shares_cells |=
                lattice_contains(encoder->lattice, variable->type, TYPE_CALLABLE);
            VariableList *list =
                map_get(&scan.is_assigned, variable) ? &summary->changed : &summary->unchanged;
            VECTOR_PUSH(encoder->arena, list, variable);
        }
    }
    summary->changes_memory &= encoder->uses_memory;
    return *summary;
}

// ---- The head

typedef struct {
    const Loop *loop;
    Span span;
    LoopSummary summary;
    Guesses *guesses;
    Junction end;
    // The rest is for the frame.
    Term *frame;
    Heap entry;
    Heap head;
    RootList roots;
    uint32_t first_write;
    uint32_t first_symbol;
} Pass;

static void add_roots(Encoder *encoder, Pass *pass, VariableList variables) {
    for (uint32_t i = 0; i < variables.count; i++) {
        const Variable *variable = variables.items[i];
        VECTOR_PUSH(encoder->arena, &pass->roots,
                    (Root){encoder->frame->values[variable->index], variable->type});
    }
}

static void forget_variable(Encoder *encoder, const Pass *pass, const Variable *variable) {
    Term *before = encoder->frame->values[variable->index];
    SymbolSource source = {.kind = SOURCE_LOOP, .span = pass->span, .name = variable->name};
    Term *after = type_fresh(encoder, variable->type, source);
    encoder->frame->values[variable->index] = after;
    if (encoder->survey->options->infers && after->sort == SORT_VALUE) {
        PlaceList writes = {0};
        for (uint32_t i = 0; i < pass->summary.writes.count; i++) {
            if (pass->summary.writes.items[i].variable == variable) {
                VECTOR_PUSH(encoder->arena, &writes, pass->summary.writes.items[i]);
            }
        }
        guesses_keep_untouched(encoder, before, after, variable->type, writes);
    }
}

static void forget_changes(Encoder *encoder, Pass *pass) {
    SymbolSource source = {.kind = SOURCE_LOOP, .span = pass->span};
    pass->first_symbol = encoder->terms->is_fresh.count;
    pass->first_write = encoder->writes.count;
    if (pass->summary.changes_memory) {
        add_roots(encoder, pass, pass->summary.changed);
        add_roots(encoder, pass, pass->summary.unchanged);
        pass->entry = memory_forget(encoder, source);
        pass->frame = encoder_fresh(encoder, SORT_BOOL, (SymbolSource){0});
        path_assume(encoder, pass->frame);
    }
    pass->head = encoder->memory;
    for (uint32_t i = 0; i < pass->summary.changed.count; i++) {
        forget_variable(encoder, pass, pass->summary.changed.items[i]);
    }
}

// A write whose target is the same in each pass is known exactly. Any other stays within what the
// loop's variables reach on entry.
static void define_frame(Encoder *encoder, const Pass *pass) {
    Terms *terms = encoder->terms;
    Term *address = term_bound(terms, 0);
    Term *is_static = term_less(terms, address, term_int(terms, 0));
    Term *is_reached = memory_reaches(encoder, pass->entry, pass->roots, address);
    Term *anywhere = pass->summary.shares_cells ? term_not(terms, is_static) : is_reached;
    TermList changes = {0};
    bool has_moving_write = false;
    for (uint32_t i = pass->first_write; i < encoder->writes.count; i++) {
        Term *write = encoder->writes.items[i];
        has_moving_write |= write->newest > pass->first_symbol;
        if (write->newest <= pass->first_symbol) {
            VECTOR_PUSH(encoder->arena, &changes, write);
        }
    }
    VECTOR_PUSH(encoder->arena, &changes, has_moving_write ? anywhere : terms->falsity);
    Term *changed = term_disjunction(terms, changes);

    Heap memory = encoder->memory;
    encoder->memory = pass->head;
    Term *frame = memory_frame(encoder, pass->entry, changed);
    if (changed == terms->truth || pass->summary.shares_cells) {
        Term *usual = memory_frame(encoder, pass->entry, term_or(terms, is_static, is_reached));
        frame = term_and(terms, frame, encoder_leniently(encoder, usual));
    }
    encoder->memory = memory;
    VECTOR_PUSH(encoder->arena, &encoder->unit->problem.axioms,
                term_implies(terms, pass->frame, frame));
}

// ---- Passes

static void claim_invariants(Encoder *encoder, const Loop *loop, bool is_entry) {
    for (uint32_t i = 0; i < loop->invariants.count; i++) {
        const LoopInvariant *invariant = &loop->invariants.items[i];
        encode_check(encoder, is_entry ? invariant->entry : invariant->step, invariant->condition);
    }
}

static void assume_invariants(Encoder *encoder, const Loop *loop) {
    for (uint32_t i = 0; i < loop->invariants.count; i++) {
        encode_assumption(encoder, loop->invariants.items[i].condition);
    }
}

static void encode_body(Encoder *encoder, Pass *pass) {
    Frame *frame = encoder->frame;
    Junction *outer_breaks = frame->breaks;
    Junction *outer_continues = frame->continues;
    Junction next = {.depth = encoder->path.count};
    frame->breaks = &pass->end;
    frame->continues = &next;
    encode_block(encoder, pass->loop->body);
    junction_jump(encoder, &next);
    junction_join(encoder, &next);
    frame->breaks = outer_breaks;
    frame->continues = outer_continues;
}

// A state to come back to, once a side path has been explored.
typedef struct {
    uint32_t depth;
    Term **values;
    Heap memory;
} Checkpoint;

static Checkpoint save(Encoder *encoder) {
    return (Checkpoint){encoder->path.count, frame_copy_values(encoder), encoder->memory};
}

static void restore(Encoder *encoder, Checkpoint checkpoint) {
    encoder->whole = (Heap){0};
    encoder->path.count = checkpoint.depth;
    encoder->frame->values = checkpoint.values;
    encoder->memory = checkpoint.memory;
}

static void encode_while(Encoder *encoder, Pass *pass) {
    const Loop *loop = pass->loop;
    claim_invariants(encoder, loop, true);
    pass->guesses = guesses_make(encoder, &pass->summary, NULL);
    forget_changes(encoder, pass);
    guesses_assume(encoder, pass->guesses);
    assume_invariants(encoder, loop);
    bool must_end = encoder->survey->functions[encoder->unit->function->index].must_end;
    TermList measures = must_end ? measures_of_loop(encoder, &pass->summary) : NO_TERMS;
    int32_t group = must_end ? (int32_t)encoder->unit->problem.measure_groups++ : NO_GROUP;
    scope_need(encoder, NULL, group);
    Term *condition = encode_condition(encoder, loop->condition);

    Checkpoint head = save(encoder);
    path_assume(encoder, condition);
    encode_body(encoder, pass);
    claim_invariants(encoder, loop, false);
    guesses_claim(encoder, pass->guesses);
    if (must_end) {
        measures_claim_pass(encoder, &pass->summary, measures, group);
    }
    restore(encoder, head);
    path_assume(encoder, term_not(encoder->terms, condition));
}

// No run evaluates a `for` invariant at the end of the range, so there it is a fact only on the
// strength of its proof. The caller learns of that, and tries again if the proof falls short.
static void assume_final_invariants(Encoder *encoder, const Loop *loop) {
    bool is_doubted = false;
    for (uint32_t i = 0; i < loop->invariants.count; i++) {
        Check *checks[] = {loop->invariants.items[i].entry, loop->invariants.items[i].step};
        for (size_t j = 0; j < COUNT_OF(checks); j++) {
            is_doubted |= encoder->is_doubted[checks[j]->id];
            VECTOR_PUSH(encoder->arena, &encoder->unit->unchecked_facts, checks[j]);
        }
    }
    uint32_t depth = encoder->path.count;
    assume_invariants(encoder, loop);
    if (is_doubted) {
        path_assume(encoder, encoder_leniently(encoder, path_leave(encoder, depth)));
    }
}

static void encode_for(Encoder *encoder, Pass *pass, Term *low, Term *high) {
    Terms *terms = encoder->terms;
    const Loop *loop = pass->loop;
    Variable *counter = loop->range->variable;
    encoder->frame->values[counter->index] = low;
    pass->guesses = guesses_make(encoder, &pass->summary, counter);
    uint32_t depth = encoder->path.count;
    claim_invariants(encoder, loop, true);
    encoder->path.count = depth;

    forget_changes(encoder, pass);
    Term *current = encoder_fresh(encoder, SORT_INT, (SymbolSource){0});
    encoder->frame->values[counter->index] = current;
    path_assume(encoder, term_at_most(terms, low, current));
    guesses_assume(encoder, pass->guesses);

    Checkpoint head = save(encoder);
    path_assume(encoder, term_less(terms, current, high));
    assume_invariants(encoder, loop);
    encode_body(encoder, pass);
    encoder->frame->values[counter->index] = term_offset(terms, current, 1);
    guesses_claim(encoder, pass->guesses);
    claim_invariants(encoder, loop, false);

    restore(encoder, head);
    path_assume(encoder, term_equal(terms, current, high));
    encoder->frame->values[counter->index] = high;
    assume_final_invariants(encoder, loop);
}

void encode_loop(Encoder *encoder, const Stmt *stmt) {
    const Loop *loop = stmt->loop;
    Pass pass = {.loop = loop, .span = stmt->span, .end.depth = encoder->path.count};
    Term *low = NULL;
    Term *high = NULL;
    if (loop->kind == LOOP_FOR) {
        encode_range(encoder, loop->range, &low, &high);
    } else if (loop->kind == LOOP_DO) {
        encode_body(encoder, &pass);
    }
    if (!path_is_dead(encoder)) {
        pass.summary = summarise(encoder, stmt);
        if (loop->kind == LOOP_FOR) {
            encode_for(encoder, &pass, low, high);
        } else {
            encode_while(encoder, &pass);
        }
    }
    if (pass.frame) {
        define_frame(encoder, &pass);
    }
    junction_jump(encoder, &pass.end);
    junction_join(encoder, &pass.end);
    if (loop->kind == LOOP_FOR) {
        encoder->frame->values[loop->range->variable->index] = NULL;
    }
}
