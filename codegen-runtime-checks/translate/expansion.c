// The limits on specialising templates.
//
// A few lines can ask for more specialisations than memory holds. So before any is made, a census
// follows the calls alone. It counts only what is certain to be made, and the worklist meets the
// limits itself for the rest.
#include "codegen-runtime-checks/translate/translate.h"

#include "core/walk.h"

enum {
    // How often a template may lead to another use of itself, each with new type arguments.
    TEMPLATE_DEPTH_LIMIT = 16,
    TEMPLATE_USE_LIMIT = 200 * 1000,
};

static void report(Builder *builder, const Function *function, Span span) {
    builder->translator->has_failed = true;
    Diagnostic *error = diagnostics_error(
        builder->unit->diagnostics, CODE_LIMIT_EXCEEDED, span.source ? span : function->span,
        "the template `%s` is used with ever more type arguments", function->name->text);
    diagnostics_note(builder->unit->diagnostics, error,
                     "each use is compiled apart; the limits are %d uses inside one another, and "
                     "%d in all",
                     TEMPLATE_DEPTH_LIMIT, TEMPLATE_USE_LIMIT);
}

void translate_limit_expansion(Builder *builder, const Job *job) {
    const Function *function = job->recipe.function;
    uint32_t depth = 0;
    for (const Job *outer = job; outer; outer = outer->parent) {
        depth += outer->recipe.function == function && outer->recipe.build == job->recipe.build;
    }
    if (!builder->translator->has_failed &&
        (depth > TEMPLATE_DEPTH_LIMIT || builder->unit->routines.count > TEMPLATE_USE_LIMIT)) {
        report(builder, function, builder->span);
    }
}

// ---- The census

typedef struct Use {
    const Function *function;
    TypeList type_arguments;
    const struct Use *parent;
} Use;

typedef struct {
    Builder *builder;
    Arena *scratch;
    Map calls;       // of each function that has been walked
    Map dropped;     // the conditions of checks that are not kept
    ExprList *found; // in the function that is being walked
    NameTable keys;
    Map seen;
    VECTOR(const Use *) pending;
    uint32_t specialisations;
} Census;

static void note_guard(Census *census, const Check *check, const Expr *condition) {
    if (condition && !translate_keeps(census->builder, check)) {
        map_put(census->scratch, &census->dropped, condition, condition);
    }
}

static bool note_stmt(void *context, Stmt *stmt) {
    if (stmt->kind == STMT_CHECK) {
        note_guard(context, stmt->guard.check, stmt->guard.condition);
    }
    for (uint32_t i = 0; stmt->kind == STMT_LOOP && i < stmt->loop->invariants.count; i++) {
        const LoopInvariant *invariant = &stmt->loop->invariants.items[i];
        note_guard(context, invariant->step, invariant->condition);
    }
    return true;
}

static bool note_expr(void *context, Expr *expr) {
    Census *census = context;
    if (map_get(&census->dropped, expr)) {
        return false;
    }
    const GuardList *guards = expr->kind == EXPR_LET ? expr->let.guards : NULL;
    for (uint32_t i = 0; guards && i < guards->count; i++) {
        note_guard(census, guards->items[i].check, guards->items[i].condition);
    }
    if (expr->kind == EXPR_CALL || expr->kind == EXPR_CLOSURE) {
        VECTOR_PUSH(census->scratch, census->found, expr);
    }
    return true;
}

// The runtime may stand in for a body of the library, so those are left out.
static ExprList calls_in(Census *census, const Function *function) {
    census->found = map_get(&census->calls, function);
    if (!census->found) {
        census->found = ARENA_NEW(census->scratch, ExprList);
        map_put(census->scratch, &census->calls, function, census->found);
        if (function->span.source && !function->span.source->is_library) {
            walk_block(&(Visitor){.context = census, .expr = note_expr, .stmt = note_stmt},
                       function->body);
        }
    }
    return *census->found;
}

// NULL if it has been met before.
static const Use *add_use(Census *census, const Use *caller, const Expr *call) {
    const Function *callee = call->call.callee;
    uint32_t count = callee->type_parameters.count;
    const Type **types = ARENA_ARRAY(census->scratch, const Type *, count);
    for (uint32_t i = 0; i < count; i++) {
        types[i] =
            lattice_substitute(census->builder->layouts->lattice, call->call.type_arguments[i],
                               caller->function->type_parameters, caller->type_arguments);
    }
    const Name *key = name_intern(&census->keys, (const char *)types, count * sizeof(Type *));
    if (map_get_pair(&census->seen, callee, key)) {
        return NULL;
    }
    Use *use = ARENA_NEW(census->scratch, Use);
    *use = (Use){callee, {.items = types, .count = count}, caller};
    map_put_pair(census->scratch, &census->seen, callee, key, use);
    VECTOR_PUSH(census->scratch, &census->pending, use);
    return use;
}

static bool is_runaway(const Use *use) {
    uint32_t depth = 0;
    for (const Use *outer = use; outer; outer = outer->parent) {
        depth += outer->function == use->function;
    }
    return depth > TEMPLATE_DEPTH_LIMIT;
}

// Gives whether to go on. A runaway is left to the worklist, which soon meets it.
static bool follow(Census *census, const Use *caller) {
    ExprList calls = calls_in(census, caller->function);
    for (uint32_t i = 0; i < calls.count; i++) {
        const Use *use = add_use(census, caller, calls.items[i]);
        if (!use || use->type_arguments.count == 0) {
            continue;
        }
        if (is_runaway(use)) {
            return false;
        }
        if (++census->specialisations > TEMPLATE_USE_LIMIT) {
            report(census->builder, use->function, calls.items[i]->span);
            return false;
        }
    }
    return true;
}

void translate_take_census(Builder *builder) {
    Arena *scratch = arena_create_like(builder->arena);
    Census census = {.builder = builder, .scratch = scratch, .keys = {.arena = scratch}};
    for (uint32_t i = 0; i < builder->translator->pending.count; i++) {
        const Recipe *root = &builder->translator->pending.items[i]->recipe;
        if (root->function) {
            Use *use = ARENA_NEW(scratch, Use);
            *use = (Use){root->function, root->type_arguments, NULL};
            VECTOR_PUSH(scratch, &census.pending, use);
        }
    }
    for (bool goes_on = true; goes_on && census.pending.count > 0;) {
        goes_on = follow(&census, census.pending.items[--census.pending.count]);
    }
    arena_destroy(scratch);
}
