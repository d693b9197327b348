// Where effects are allowed. This reads core, where every call has been resolved.
#include "core/walk.h"
#include "types/definition.h"

typedef enum {
    MAY_CHANGE = 1 << 0, // call a method, or allocate
    MAY_DEREFERENCE = 1 << 1,
    MAY_USE_STATICS = 1 << 2,
    MAY_CALL_VARIANT = 1 << 3,
} Permission;

typedef struct {
    unsigned permissions;
    const char *description;
} Context;

static const Context function_context = {0, "a function"};
static const Context initialiser_context = {0, "a static's initialiser"};
static const Context property_contract_context = {0, "a property's `requires`"};
static const Context property_context = {MAY_DEREFERENCE, "a property"};
static const Context invariant_context = {MAY_DEREFERENCE, "a type's `where`"};
static const Context variant_context = {MAY_DEREFERENCE | MAY_CALL_VARIANT, "a variant"};
static const Context specification_context = {MAY_DEREFERENCE | MAY_USE_STATICS, "a specification"};
static const Context postcondition_context = {MAY_DEREFERENCE | MAY_USE_STATICS | MAY_CALL_VARIANT,
                                              "a postcondition"};
static const Context method_context = {MAY_CHANGE | MAY_DEREFERENCE | MAY_USE_STATICS,
                                       "a method's body"};

typedef struct {
    Checker *checker;
    const Function *function;
    const Context *context;
    Visitor visitor;
} Purity;

static void require(Purity *purity, Permission permission, Code code, Span span) {
    // Code that lowering made up has no span, and repeats what the user wrote.
    if ((purity->context->permissions & permission) || !span.source) {
        return;
    }
    Checker *checker = purity->checker;
    const char *action = code == CODE_IMPURE_CALL          ? "call a method"
                         : code == CODE_IMPURE_ALLOCATION  ? "allocate"
                         : code == CODE_IMPURE_DEREFERENCE ? "use the contents of a reference"
                         : code == CODE_IMPURE_STATIC      ? "use a static that is not `final`"
                                                           : "call a variant";
    Diagnostic *error =
        diagnostics_error(checker->diagnostics, code, span, "%s cannot %s: `%s`",
                          purity->context->description, action, span_excerpt(checker->arena, span));
    const char *mend =
        code == CODE_STRAY_VARIANT   ? "a variant compares two states, so it belongs "
                                       "in a method's `ensures`"
        : code == CODE_IMPURE_STATIC ? "declare the static `final`, or use it from a method"
        : purity->context == &function_context ? "a function has no effects; make it a `method`"
                                               : "only the statements of a method may have effects";
    diagnostics_note(checker->diagnostics, error, "%s", mend);
}

// A callable value can reach safe code, so even an unsafe declaration may not put unsafe code in
// one.
static void require_safe(Purity *purity, const Name *name, bool is_address, Span span) {
    Checker *checker = purity->checker;
    bool is_in_value = is_address || purity->function->role == ROLE_LAMBDA;
    if (!checker->options.strict || (purity->function->is_unsafe && !is_in_value) || !span.source ||
        span.source->is_library) {
        return;
    }
    Diagnostic *error =
        diagnostics_error(checker->diagnostics, CODE_UNSAFE_USE, span,
                          "under `--strict`, %s cannot use the unsafe `%s`",
                          is_in_value ? "a callable value" : "safe code", name->text);
    if (!is_in_value) {
        diagnostics_note(checker->diagnostics, error, "mark `%s` as `unsafe` too",
                         purity->function->name->text);
    }
}

static void check_static(Purity *purity, const Static *global, Span span) {
    if (!global->is_final && !(purity->context->permissions & MAY_USE_STATICS) &&
        !lenient_statics_excuse(purity->checker, global)) {
        require(purity, MAY_USE_STATICS, CODE_IMPURE_STATIC, span);
    }
    if (global->is_unsafe) {
        require_safe(purity, global->name, false, span);
    }
}

static void check_callee(Purity *purity, const Expr *expr) {
    const Function *callee = expr->call.callee;
    if (callee->role == ROLE_LAMBDA) {
        purity_check(purity->checker, callee);
    }
    if (callee->role != ROLE_DECLARED) {
        return;
    }
    if (callee->kind == FUNCTION_METHOD && expr->kind == EXPR_CALL) {
        require(purity, MAY_CHANGE, CODE_IMPURE_CALL, expr->span);
    } else if (callee->kind == FUNCTION_VARIANT) {
        // As a value it could be called where there is no earlier state, so that is never allowed.
        require(purity, expr->kind == EXPR_CALL ? MAY_CALL_VARIANT : 0, CODE_STRAY_VARIANT,
                expr->span);
    }
    if (callee->is_unsafe) {
        require_safe(purity, callee->name, expr->kind == EXPR_CLOSURE, expr->span);
    }
}

static bool check_expr(void *context, Expr *expr) {
    Purity *purity = context;
    if (expr->kind == EXPR_NEW) {
        require(purity, MAY_CHANGE, CODE_IMPURE_ALLOCATION, expr->span);
    } else if (expr->kind == EXPR_DEREFERENCE) {
        require(purity, MAY_DEREFERENCE, CODE_IMPURE_DEREFERENCE, expr->span);
    } else if (expr->kind == EXPR_STATIC) {
        check_static(purity, expr->global, expr->span);
    } else if (expr->kind == EXPR_CALL || expr->kind == EXPR_CLOSURE) {
        check_callee(purity, expr);
    } else if (expr->kind == EXPR_CALL_VALUE &&
               lattice_shape(purity->checker->lattice, expr->call_value.callee->type)
                       ->callable.kind == CALLABLE_METHOD) {
        require(purity, MAY_CHANGE, CODE_IMPURE_CALL, expr->span);
    }
    return true;
}

static void check_in(Purity *purity, const Context *context, Expr *expr) {
    const Context *outer = purity->context;
    purity->context = context;
    walk_expr(&purity->visitor, expr);
    purity->context = outer;
}

static void check_loop(Purity *purity, const Loop *loop, const Context *specification) {
    if (loop->range) {
        walk_expr(&purity->visitor, loop->range->low);
        walk_expr(&purity->visitor, loop->range->high);
    }
    for (uint32_t i = 0; i < loop->invariants.count; i++) {
        check_in(purity, specification, loop->invariants.items[i].condition);
    }
    walk_expr(&purity->visitor, loop->condition);
    walk_block(&purity->visitor, loop->body);
}

static bool check_stmt(void *context, Stmt *stmt) {
    Purity *purity = context;
    const Context *specification =
        purity->context == &method_context ? &specification_context : purity->context;
    if (stmt->kind == STMT_CHECK) {
        check_in(purity, specification, stmt->guard.condition);
        return false;
    }
    if (stmt->kind == STMT_LOOP) {
        check_loop(purity, stmt->loop, specification);
        return false;
    }
    const Place *place = stmt->kind == STMT_STORE ? stmt->store.place : NULL;
    if (place && place->kind == PLACE_CELL) {
        require(purity, MAY_DEREFERENCE, CODE_IMPURE_DEREFERENCE, place->span);
    } else if (place && place->kind == PLACE_STATIC) {
        check_static(purity, place->global, place->span);
    }
    return true;
}

static const Context *body_context(FunctionKind kind) {
    switch (kind) {
    case FUNCTION_PURE:
        break;
    case FUNCTION_METHOD:
        return &method_context;
    case FUNCTION_PROPERTY:
        return &property_context;
    case FUNCTION_VARIANT:
        return &variant_context;
    case FUNCTION_INVARIANT:
        return &invariant_context;
    case FUNCTION_INITIALISER:
        return &initialiser_context;
    }
    return &function_context;
}

void purity_check(Checker *checker, const Function *function) {
    Purity purity = {checker, function, body_context(function->kind), {0}};
    purity.visitor = (Visitor){.context = &purity, .expr = check_expr, .stmt = check_stmt};
    bool is_method = function->kind == FUNCTION_METHOD;
    const Context *before = is_method                             ? &specification_context
                            : function->kind == FUNCTION_PROPERTY ? &property_contract_context
                                                                  : &function_context;
    for (uint32_t i = 0; i < function->preconditions.count; i++) {
        check_in(&purity, before, function->preconditions.items[i].condition);
    }
    for (uint32_t i = 0; i < function->postconditions.count; i++) {
        check_in(&purity, is_method ? &postcondition_context : &function_context,
                 function->postconditions.items[i].condition);
    }
    walk_block(&purity.visitor, function->body);
}
