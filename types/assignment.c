// Assignments and declarations. An assignment evaluates all its values, makes its stores from left
// to right, and only then checks the invariants of the values that it wrote into.
#include "types/recheck.h"
#include "types/statement.h"

// One value on its way to one target.
typedef struct {
    const SyntaxExpr *target;
    const SyntaxExpr *source; // NULL for a component of a tuple that was not written out
    Span span;
    Expr *value;
    Variable *saved;
} Store;

typedef VECTOR(Store) StoreList;

// The values whose invariants are broken until they have been checked.
typedef VECTOR(Written) Owed;

// ---- Restoring invariants

static bool may_share_root(const Place *left, const Place *right) {
    return left->kind == right->kind &&
           (left->kind != PLACE_VARIABLE || left->variable == right->variable) &&
           (left->kind != PLACE_STATIC || left->global == right->global);
}

typedef enum { VALUES_DIFFER, VALUES_MAY_COINCIDE, VALUES_COINCIDE } Aliasing;

// Compares what the first `depth` steps of each place reach.
static Aliasing aliasing(const Place *left, const Place *right, uint32_t depth) {
    if (!may_share_root(left, right)) {
        return VALUES_DIFFER;
    }
    bool is_certain = left->kind != PLACE_CELL;
    for (uint32_t i = 0; i < depth; i++) {
        const Step *one = &left->steps.items[i];
        const Step *other = &right->steps.items[i];
        if (one->kind != other->kind) {
            return VALUES_MAY_COINCIDE;
        }
        if (one->field != other->field) {
            return VALUES_DIFFER;
        }
        is_certain &= one->kind != STEP_INDEX && one->type == other->type;
    }
    return is_certain ? VALUES_COINCIDE : VALUES_MAY_COINCIDE;
}

// The part of the target's source that names what the first `depth` steps of its place reach.
static Span enclosing_span(const SyntaxExpr *target, const Place *place, uint32_t depth) {
    for (uint32_t i = depth; i < place->steps.count; i++) {
        if (place->steps.items[i].kind != STEP_NARROW) {
            target = target->kind == SYNTAX_EXPR_INDEX ? target->index.base : target->field.base;
        }
    }
    return target->span;
}

// Values that may be one and the same are each checked for the writes to both, since a conjunct
// may rely on those before it.
static void owe_value(Body *body, Owed *owed, Written written, Path write) {
    bool is_listed = false;
    for (uint32_t i = 0; i < owed->count; i++) {
        Written *other = &owed->items[i];
        Aliasing relation = other->depth == written.depth &&
                                    lattice_equivalent(body->lattice, other->type, written.type)
                                ? aliasing(other->place, written.place, written.depth)
                                : VALUES_DIFFER;
        if (relation != VALUES_DIFFER) {
            VECTOR_PUSH(body->arena, &written.writes, other->writes.items[0]);
            VECTOR_PUSH(body->arena, &other->writes, write);
        }
        is_listed |= relation == VALUES_COINCIDE;
    }
    if (!is_listed) {
        VECTOR_PUSH(body->arena, owed, written);
    }
}

static void owe(Body *body, Owed *owed, const Store *store, const Place *place) {
    for (uint32_t depth = 0; depth < place->steps.count; depth++) {
        const Type *type = depth ? place->steps.items[depth - 1].type : place->type;
        if (type->kind != TYPE_NAMED && type->kind != TYPE_UNION) {
            continue;
        }
        Path write = {place->steps.items + depth, place->steps.count - depth};
        Written written = {.place = place,
                           .depth = depth,
                           .type = type,
                           .site = body_value_site(store->span),
                           .subject = enclosing_span(store->target, place, depth)};
        VECTOR_PUSH(body->arena, &written.writes, write);
        owe_value(body, owed, written, write);
    }
}

// Checks the owed values at `shallowest` and below, inner ones first.
static void settle(Body *body, Owed *owed, uint32_t shallowest) {
    Block checks = {0};
    bool has_cell = false;
    while (owed->count > 0) {
        uint32_t deepest = 0;
        for (uint32_t i = 1; i < owed->count; i++) {
            deepest = owed->items[i].depth > owed->items[deepest].depth ? i : deepest;
        }
        Written written = owed->items[deepest];
        if (written.depth < shallowest) {
            break;
        }
        has_cell |= written.place->kind == PLACE_CELL;
        // Its invariant may read any cell, so none may be left broken.
        if (declarations_is_volatile(body->checker, written.type)) {
            shallowest = 0;
        }
        for (owed->count--; deepest < owed->count; deepest++) {
            owed->items[deepest] = owed->items[deepest + 1];
        }
        GuardList guards = {0};
        recheck_guards(body, &written, &guards);
        for (uint32_t i = 0; i < guards.count; i++) {
            VECTOR_PUSH(body->arena, &checks,
                        make_stmt(body, STMT_CHECK, written.site.static_span));
            VECTOR_LAST(&checks)->guard = guards.items[i];
        }
    }
    if (has_cell && checks.count > 1 && body->checker->has_volatile_types) {
        VECTOR_PUSH(body->arena, &body->checker->cell_rechecks, checks);
    }
}

// Whether the store may replace a value that is owed, so that the way to that value is lost.
static bool may_replace(const Written *written, const Place *place) {
    return place->steps.count <= written->depth &&
           aliasing(written->place, place, place->steps.count) != VALUES_DIFFER;
}

static void settle_before_replacing(Body *body, Owed *owed, const Place *place) {
    for (uint32_t i = 0; i < owed->count; i++) {
        if (may_replace(&owed->items[i], place)) {
            settle(body, owed, place->steps.count);
            return;
        }
    }
}

// A write through a reference can break an invariant of the variable that holds the reference.
static void revalidate_holder(Body *body, const Store *store) {
    const SyntaxExpr *root = store->target;
    while (root->kind != SYNTAX_EXPR_LOCAL && root->kind != SYNTAX_EXPR_STATIC) {
        root = root->kind == SYNTAX_EXPR_INDEX         ? root->index.base
               : root->kind == SYNTAX_EXPR_DEREFERENCE ? root->operand
                                                       : root->field.base;
    }
    Expr *holder = access_lower(body, root, false);
    while (holder && holder->kind == EXPR_NARROW) {
        holder = holder->conversion.operand;
    }
    if (holder && declarations_is_volatile(body->checker, holder->type)) {
        Site site = body_value_site(store->span);
        make_stmt(body, STMT_CHECK, store->span)->guard =
            (Guard){make_type_check(body, &site, root->span, holder->type),
                    make_test(body, holder, holder->type, NO_SPAN)};
    }
}

// ---- Stores

// `&{int x, int y}` may be seen as `&{int x, ...}`, so a cell of an open record is never replaced
// whole. wyc refuses the same for an array.
static bool report_unsized(Body *body, const SyntaxExpr *syntax, const Place *place) {
    const Type *shape = body_shape(body, place->type);
    bool is_open = shape->kind == TYPE_RECORD && shape->record.is_open;
    if (place->kind != PLACE_CELL || place->steps.count > 0 ||
        (!is_open && shape->kind != TYPE_ARRAY)) {
        return false;
    }
    Diagnostic *error =
        body_error(body, CODE_UNSIZED_WRITE, syntax->operand->span,
                   "a cell of type `%s` cannot be overwritten whole", body_show(body, place->type));
    body_note(body, error, "%s",
              is_open ? "it may have more fields than this type shows; assign them one by one"
                      : "assign its elements, or keep the array in a field of a record");
    return true;
}

static void emit_store(Body *body, const Store *store, const Target *target, Expr *value,
                       Owed *owed) {
    Stmt *stmt = make_stmt(body, STMT_STORE, span_cover(store->target->span, store->span));
    stmt->store.place = target->place;
    stmt->store.value = value;
    owe(body, owed, store, target->place);
}

static void finish(Body *body, StoreList stores, Owed *owed) {
    settle(body, owed, 0);
    for (uint32_t i = 0; body->checker->has_volatile_types && i < stores.count; i++) {
        revalidate_holder(body, &stores.items[i]);
    }
}

// Types a target without emitting it. What it would evaluate goes to `prelude`.
static bool preview_target(Body *body, const SyntaxExpr *syntax, Target *target, Block *prelude) {
    Block *outer = body->block;
    body->block = prelude;
    bool is_valid = target_lower(body, syntax, false, target);
    body->block = outer;
    return is_valid && !report_unsized(body, syntax, target->place);
}

static void lower_single(Body *body, const SyntaxExpr *syntax, const SyntaxExpr *source) {
    Target target = {0};
    Block prelude = {0};
    if (!preview_target(body, syntax, &target, &prelude)) {
        return;
    }
    Site site = body_value_site(source->span);
    Store store = {syntax, source, source->span, expression_lower(body, source, target.type, &site),
                   NULL};
    target_note_write(body, &target, source, store.value);
    if (!store.value) {
        return;
    }
    Expr *value = store.value;
    // The value is evaluated before the indices, unless the order cannot show.
    if (prelude.count > 0 && value->kind != EXPR_INT && value->kind != EXPR_VARIABLE) {
        value = make_read(body, make_saved(body, value), value->span);
    }
    for (uint32_t i = 0; i < prelude.count; i++) {
        VECTOR_PUSH(body->arena, body->block, prelude.items[i]);
    }
    Owed owed = {0};
    emit_store(body, &store, &target, value, &owed);
    finish(body, (StoreList){&store, 1, 1}, &owed);
}

// ---- Several targets

static const Type *target_type(Body *body, const SyntaxExpr *syntax) {
    if (syntax->kind != SYNTAX_EXPR_TUPLE) {
        Target target = {0};
        Block unused = {0};
        return preview_target(body, syntax, &target, &unused) ? target.type : NULL;
    }
    TypeList members = {0};
    for (uint32_t i = 0; i < syntax->elements.count; i++) {
        VECTOR_PUSH(body->arena, &members, target_type(body, syntax->elements.items[i]));
        if (!VECTOR_LAST(&members)) {
            return NULL;
        }
    }
    return lattice_tuple(body->lattice, members);
}

// Evaluates the value into one temporary for each target that it is spread over.
static void spread(Body *body, Store store, StoreList *stores) {
    if (store.target->kind != SYNTAX_EXPR_TUPLE) {
        store.saved = make_saved(body, store.value);
        VECTOR_PUSH(body->arena, stores, store);
        return;
    }
    bool is_written_out =
        store.value->kind == EXPR_TUPLE && store.source && store.source->kind == SYNTAX_EXPR_TUPLE;
    Variable *whole = is_written_out ? NULL : make_saved(body, store.value);
    for (uint32_t i = 0; i < store.target->elements.count; i++) {
        Store part = {.target = store.target->elements.items[i], .span = store.span};
        part.source = is_written_out ? store.source->elements.items[i] : NULL;
        part.value = whole ? make_component(body, make_read(body, whole, store.span), i)
                           : store.value->items.items[i];
        spread(body, part, stores);
    }
}

// Calls and type tests rely on the invariants of what they are given.
static void find_reliance(void *context, SyntaxExpr *expr) {
    bool *found = context;
    *found |= expr->kind == SYNTAX_EXPR_CALL || expr->kind == SYNTAX_EXPR_INDIRECT_CALL ||
              expr->kind == SYNTAX_EXPR_IS || expr->kind == SYNTAX_EXPR_CAST;
    syntax_visit_expr(&(SyntaxVisitor){.context = found, .on_expr = find_reliance}, expr);
}

// The target is typed anew, since the stores before it may have changed what it means.
static bool store_one_of_several(Body *body, const Store *store, Owed *owed) {
    bool relies_on_invariants = false;
    find_reliance(&relies_on_invariants, (SyntaxExpr *)store->target);
    if (relies_on_invariants) {
        settle(body, owed, 0);
    }
    Target target = {0};
    body->is_unvouched = owed->count > 0;
    bool is_valid = target_lower(body, store->target, true, &target);
    body->is_unvouched = false;
    if (!is_valid) {
        return false;
    }
    if (!body_flows(body, store->saved->type, target.type)) {
        conversion_mismatch(body, store->target, store->saved->type, target.type);
        return false;
    }
    settle_before_replacing(body, owed, target.place);
    Expr *value = make_convert(body, make_read(body, store->saved, store->span), target.type);
    emit_store(body, store, &target, value, owed);
    target_note_write(body, &target, store->source, store->value);
    return true;
}

static void report_counts(Body *body, const SyntaxStmt *syntax) {
    uint32_t targets = syntax->assign.targets.count;
    uint32_t values = syntax->assign.values.count;
    Diagnostic *error =
        body_error(body, values > targets ? CODE_TOO_MANY_VALUES : CODE_TOO_FEW_VALUES,
                   syntax->span, "this assignment has %u target%s and %u value%s", targets,
                   targets == 1 ? "" : "s", values, values == 1 ? "" : "s");
    if (values == 1) {
        body_note(body, error, "to unpack a tuple, put the targets in brackets: `(a, b) = f()`");
    }
}

void assignment_lower(Body *body, const SyntaxStmt *syntax) {
    SyntaxExprList targets = syntax->assign.targets;
    SyntaxExprList values = syntax->assign.values;
    if (targets.count != values.count) {
        report_counts(body, syntax);
        return;
    }
    if (targets.count == 1 && targets.items[0]->kind != SYNTAX_EXPR_TUPLE) {
        lower_single(body, targets.items[0], values.items[0]);
        return;
    }
    StoreList stores = {0};
    bool is_valid = true;
    for (uint32_t i = 0; i < targets.count; i++) {
        const SyntaxExpr *source = values.items[i];
        Site site = body_value_site(source->span);
        const Type *type = target_type(body, targets.items[i]);
        Expr *value = type ? expression_lower(body, source, type, &site) : NULL;
        if (value) {
            spread(body, (Store){targets.items[i], source, source->span, value, NULL}, &stores);
        }
        is_valid &= value != NULL;
    }
    Owed owed = {0};
    for (uint32_t i = 0; is_valid && i < stores.count; i++) {
        is_valid = store_one_of_several(body, &stores.items[i], &owed);
    }
    if (is_valid) {
        finish(body, stores, &owed);
    }
}

// ---- Declarations

static void declare(Body *body, const SyntaxLocal *local, const SyntaxExpr *source, Expr *value,
                    Span span) {
    LocalState *state = body_local(body, local);
    if (state->variable->type) {
        make_declare(body, state->variable, value, span);
        Target target = {.type = state->variable->type, .slot = &state->slot};
        target_note_write(body, &target, source, value);
    }
}

void assignment_lower_declaration(Body *body, const SyntaxStmt *syntax) {
    SyntaxLocalList locals = syntax->declare.variables;
    const SyntaxExpr *source = syntax->declare.initialiser;
    TypeList types = {0};
    for (uint32_t i = 0; i < locals.count; i++) {
        VECTOR_PUSH(body->arena, &types, body_local(body, locals.items[i])->variable->type);
        source = VECTOR_LAST(&types) ? source : NULL;
    }
    Expr *value = NULL;
    if (source) {
        Site site = body_value_site(source->span);
        const Type *type = locals.count == 1 ? types.items[0] : lattice_tuple(body->lattice, types);
        value = conversion_revalidate(body, expression_lower(body, source, type, &site), &site);
    }
    if (locals.count == 1) {
        declare(body, locals.items[0], source, value, syntax->span);
        return;
    }
    Variable *whole = value ? make_saved(body, value) : NULL;
    for (uint32_t i = 0; i < locals.count; i++) {
        Expr *part = whole ? make_component(body, make_read(body, whole, value->span), i) : NULL;
        declare(body, locals.items[i], NULL, part, syntax->span);
    }
}
