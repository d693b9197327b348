// A write re-checks only what it can have broken. A conjunct of an invariant is skipped if it reads
// nothing that was written. One that quantifies over an array, and reads it only near the bound
// index, is checked in a window around the element that was written.
#include "types/recheck.h"

#include "core/effects.h"

#include <stdlib.h>
#include <string.h>

#include "types/expression.h"

enum { MAX_OFFSET_DIGITS = 2 };

// ---- What a conjunct reads

typedef struct {
    const SyntaxLocal *binder;
    const SyntaxLocal *bound; // the variable of the conjunct's one `all`, if it has that form
    Path write;               // without its narrowing steps
    uint32_t first_index;     // the position of the write's first index; its length if none
    bool is_affected;
    bool fits_window;
    int lowest; // of the offsets from `bound` at which the written array is read
    int highest;
} Footprint;

// The number of fields and indices between the binder and the expression, or -1 if it is not such
// a path.
static int path_length(const Footprint *footprint, const SyntaxExpr *expr) {
    if (expr->kind == SYNTAX_EXPR_LOCAL || expr->kind == SYNTAX_EXPR_OWN_FIELD) {
        return expr->kind == SYNTAX_EXPR_OWN_FIELD ? 1 : expr->local == footprint->binder ? 0 : -1;
    }
    int base = expr->kind == SYNTAX_EXPR_FIELD   ? path_length(footprint, expr->field.base)
               : expr->kind == SYNTAX_EXPR_INDEX ? path_length(footprint, expr->index.base)
                                                 : -1;
    return base < 0 ? -1 : base + 1;
}

static bool is_bound(const Footprint *footprint, const SyntaxExpr *expr) {
    return expr->kind == SYNTAX_EXPR_LOCAL && expr->local == footprint->bound;
}

// Matches `i`, `i + 1` and `i - 1`.
static bool find_offset(const Footprint *footprint, const SyntaxExpr *index, int *offset) {
    if (index->kind != SYNTAX_EXPR_BINARY) {
        *offset = 0;
        return is_bound(footprint, index);
    }
    const SyntaxExpr *distance = index->binary.right;
    bool is_sum = index->binary.op == SYNTAX_OP_ADD;
    if ((!is_sum && index->binary.op != SYNTAX_OP_SUBTRACT) ||
        !is_bound(footprint, index->binary.left) || distance->kind != SYNTAX_EXPR_INTEGER ||
        strlen(distance->digits) > MAX_OFFSET_DIGITS) {
        return false;
    }
    *offset = (int)strtol(distance->digits, NULL, 10) * (is_sum ? 1 : -1);
    return true;
}

static void note_overlap(Footprint *footprint, const SyntaxExpr *index) {
    int offset = 0;
    if (!index || !find_offset(footprint, index, &offset)) {
        footprint->fits_window = false;
    }
    bool is_first = !footprint->is_affected;
    footprint->lowest = is_first || offset < footprint->lowest ? offset : footprint->lowest;
    footprint->highest = is_first || offset > footprint->highest ? offset : footprint->highest;
    footprint->is_affected = true;
}

static void scan(void *context, SyntaxExpr *expr);

static void scan_path(Footprint *footprint, const SyntaxExpr *expr, uint32_t length,
                      bool reads_only_length) {
    bool overlaps = !reads_only_length || footprint->write.count <= length;
    const SyntaxExpr *window_index = NULL;
    for (uint32_t position = length; position-- > 0;) {
        const Step *step =
            position < footprint->write.count ? &footprint->write.steps[position] : NULL;
        if (expr->kind == SYNTAX_EXPR_INDEX) {
            scan(footprint, expr->index.index);
            window_index = position == footprint->first_index ? expr->index.index : window_index;
            expr = expr->index.base;
            continue;
        }
        const Name *field =
            expr->kind == SYNTAX_EXPR_FIELD ? expr->field.name : expr->own_field.name;
        overlaps &= !step || step->field == field;
        expr = expr->kind == SYNTAX_EXPR_FIELD ? expr->field.base : expr;
    }
    if (overlaps) {
        note_overlap(footprint, window_index);
    }
}

static void scan(void *context, SyntaxExpr *expr) {
    Footprint *footprint = context;
    bool is_length = expr->kind == SYNTAX_EXPR_LENGTH;
    const SyntaxExpr *read = is_length ? expr->operand : expr;
    int length = path_length(footprint, read);
    if (length >= 0) {
        scan_path(footprint, read, (uint32_t)length, is_length);
    } else {
        syntax_visit_expr(&(SyntaxVisitor){.context = footprint, .on_expr = scan}, expr);
    }
}

static Footprint footprint_of(Body *body, const Declared *owner, uint32_t conjunct, Path write) {
    const SyntaxExpr *syntax = owner->conjuncts.items[conjunct];
    Step *steps = ARENA_ARRAY(body->arena, Step, write.count);
    Footprint footprint = {.binder = owner->syntax->type.binder, .write = {steps, 0}};
    for (uint32_t i = 0; i < write.count; i++) {
        if (write.steps[i].kind != STEP_NARROW) {
            steps[footprint.write.count++] = write.steps[i];
        }
    }
    while (footprint.first_index < footprint.write.count &&
           steps[footprint.first_index].kind != STEP_INDEX) {
        footprint.first_index++;
    }
    if (syntax->kind == SYNTAX_EXPR_QUANTIFIER && syntax->quantifier.is_universal &&
        syntax->quantifier.ranges.count == 1) {
        footprint.bound = syntax->quantifier.ranges.items[0].variable;
        footprint.fits_window =
            footprint.first_index < footprint.write.count && steps[footprint.first_index].index;
    }
    scan(&footprint, (SyntaxExpr *)syntax);
    if (owner->reads_heap) {
        note_overlap(&footprint, NULL);
    }
    return footprint;
}

// ---- Windows

static Expr *shifted(Body *body, Variable *index, int offset) {
    Expr *read = make_read(body, index, NO_SPAN);
    return offset ? make_operation(body, OP_ADD, read, make_int(body, offset), NO_SPAN) : read;
}

// Turns `all { i in low..high | P }` into the same over just the values of `i` that read the
// element at `written`.
static void restrict_range(Body *body, Expr *quantifier, Variable *written,
                           const Footprint *footprint) {
    Range *range = quantifier->quantifier.range;
    Expr *above = make_operation(body, OP_LESS_EQUAL, range->low,
                                 make_read(body, range->variable, NO_SPAN), NO_SPAN);
    Expr *below = make_operation(body, OP_LESS, make_read(body, range->variable, NO_SPAN),
                                 range->high, NO_SPAN);
    quantifier->quantifier.body =
        make_operation(body, OP_IMPLIES, make_operation(body, OP_AND, above, below, NO_SPAN),
                       quantifier->quantifier.body, NO_SPAN);
    range->low = shifted(body, written, -footprint->highest);
    range->high = shifted(body, written, 1 - footprint->lowest);
    range->check = NULL;
}

// The conjunct as a function of the value and the written index. NULL if it has errors or lambdas.
static Function *window_function(Checker *checker, const Declared *owner, uint32_t conjunct,
                                 const Footprint *footprint) {
    const SyntaxExpr *syntax = owner->conjuncts.items[conjunct];
    const Name *key = name_of(checker->names, arena_format(checker->arena, "%d..%d",
                                                           footprint->lowest, footprint->highest));
    Function *function = map_get_pair(&checker->windows, syntax, key);
    if (function) {
        return function->body.count ? function : NULL;
    }
    function = declarations_new_function(checker, owner, FUNCTION_INVARIANT, ROLE_HELPER);
    map_put_pair(checker->arena, &checker->windows, syntax, key, function);

    Body body = body_start(checker, owner);
    body.zone = ZONE_DEFINITION;
    body.quiet = 1;
    Expr *condition = NULL;
    for (uint32_t i = 0; i <= conjunct; i++) {
        condition = condition_assume(&body, owner->conjuncts.items[i]);
    }
    if (!condition || body.has_lambdas) {
        return NULL;
    }
    Variable *written = make_temporary(&body, body_primitive(&body, TYPE_INT));
    written->name = name_of(checker->names, "written");
    restrict_range(&body, condition, written, footprint);
    function->span = syntax->span;
    function->constrains = owner->type;
    function->conjunct = conjunct;
    function->result_type = body_primitive(&body, TYPE_BOOL);
    function->result = make_temporary(&body, function->result_type);
    VECTOR_PUSH(body.arena, &function->parameters, body_local(&body, footprint->binder)->variable);
    VECTOR_PUSH(body.arena, &function->parameters, written);
    function->body = make_returning(&body, condition, syntax->span);
    return function;
}

// ---- Guards

static Expr *copy_of(Body *body, const Expr *atom) {
    Expr *copy = arena_copy(body->arena, atom, 1, sizeof *atom);
    copy->span = NO_SPAN;
    return copy;
}

static Expr *read_root(Body *body, const Place *place) {
    if (place->kind == PLACE_VARIABLE) {
        return make_read(body, place->variable, NO_SPAN);
    }
    Expr *root = make_expr(body, place->kind == PLACE_STATIC ? EXPR_STATIC : EXPR_DEREFERENCE,
                           place->type, NO_SPAN);
    if (place->kind == PLACE_STATIC) {
        root->global = place->global;
    } else {
        root->operand = copy_of(body, place->reference);
    }
    return root;
}

static Expr *read_written(Body *body, const Written *written) {
    bool was_unvouched = body->is_unvouched;
    body->is_unvouched = true;
    Expr *value = read_root(body, written->place);
    for (uint32_t i = 0; i < written->depth; i++) {
        const Step *step = &written->place->steps.items[i];
        value = step->kind == STEP_FIELD ? make_field(body, value, step->field, NO_SPAN)
                : step->kind == STEP_INDEX
                    ? make_element(body, value, copy_of(body, step->index), (Bounds){0}, NO_SPAN)
                    : make_narrow(body, value, step->type);
    }
    body->is_unvouched = was_unvouched;
    return value;
}

static void add_guard(Body *body, const Written *written, const Type *named, Function *invariant,
                      const Expr *index, GuardList *guards) {
    Expr *call = make_call(body, EXPR_CALL, invariant, named->named.arguments,
                           body_primitive(body, TYPE_BOOL), NO_SPAN);
    // The body's own invariants have been restored already, by the guards before this one.
    VECTOR_PUSH(
        body->arena, &call->call.arguments,
        make_narrow(body, read_written(body, written), lattice_unfold(body->lattice, named)));
    if (index) {
        VECTOR_PUSH(body->arena, &call->call.arguments,
                    make_convert(body, copy_of(body, index), body_primitive(body, TYPE_INT)));
    }
    Check *check = make_type_check(body, &written->site, written->subject, named);
    check->clause = invariant->span;
    VECTOR_PUSH(body->arena, guards, (Guard){check, call});
}

static void recheck_conjunct(Body *body, const Written *written, const Type *named,
                             uint32_t conjunct, GuardList *guards) {
    const Declared *owner = declarations_of_type(body->checker, named->named.declaration);
    uint32_t first_guard = guards->count;
    for (uint32_t i = 0; i < written->writes.count; i++) {
        Footprint footprint = footprint_of(body, owner, conjunct, written->writes.items[i]);
        if (!footprint.is_affected) {
            continue;
        }
        Function *window = footprint.fits_window
                               ? window_function(body->checker, owner, conjunct, &footprint)
                               : NULL;
        if (!window) {
            guards->count = first_guard;
            add_guard(body, written, named,
                      core_invariants(body->checker->program, owner->type).items[conjunct], NULL,
                      guards);
            return;
        }
        add_guard(body, written, named, window, footprint.write.steps[footprint.first_index].index,
                  guards);
    }
}

// A write to one arm leaves the value in the union, unless constrained names lie in between.
static void recheck_union(Body *body, const Written *written, const Type *type, GuardList *guards) {
    TypeList arms = lattice_arms(body->lattice, type);
    for (uint32_t i = 0; i < written->writes.count; i++) {
        bool is_arm = false;
        for (uint32_t j = 0; j < arms.count; j++) {
            is_arm |= arms.items[j] == written->writes.items[i].steps[0].type;
        }
        if (!is_arm) {
            Check *check = make_type_check(body, &written->site, written->subject, written->type);
            VECTOR_PUSH(
                body->arena, guards,
                (Guard){check, make_test(body, read_written(body, written), type, NO_SPAN)});
            return;
        }
    }
}

static void recheck_names(Body *body, const Written *written, const Type *type, GuardList *guards) {
    if (type->kind == TYPE_UNION) {
        recheck_union(body, written, type, guards);
    }
    if (type->kind != TYPE_NAMED) {
        return;
    }
    recheck_names(body, written, lattice_unfold(body->lattice, type), guards);
    uint32_t count = core_invariants(body->checker->program, type->named.declaration).count;
    for (uint32_t i = 0; i < count; i++) {
        recheck_conjunct(body, written, type, i, guards);
    }
}

void recheck_guards(Body *body, const Written *written, GuardList *guards) {
    recheck_names(body, written, written->type, guards);
}

// ---- Order

static bool reads_heap(Checker *checker, const Effects *effects, const Stmt *stmt) {
    const Type *type = stmt->guard.check->type;
    return stmt->guard.condition->kind == EXPR_CALL
               ? effects_is_volatile(effects, type->named.declaration)
               : declarations_is_volatile(checker, type);
}

void recheck_order(Checker *checker) {
    if (checker->cell_rechecks.count == 0) {
        return;
    }
    const Effects *effects = effects_analyse(checker->arena, checker->program);
    for (uint32_t i = 0; i < checker->cell_rechecks.count; i++) {
        Block checks = checker->cell_rechecks.items[i];
        VECTOR(Stmt) later = {0};
        uint32_t placed = 0;
        for (uint32_t j = 0; j < checks.count; j++) {
            if (reads_heap(checker, effects, checks.items[j])) {
                VECTOR_PUSH(checker->arena, &later, *checks.items[j]);
            } else {
                *checks.items[placed++] = *checks.items[j];
            }
        }
        for (uint32_t j = 0; j < later.count; j++) {
            *checks.items[placed++] = later.items[j];
        }
    }
    core_number(checker->program);
}
