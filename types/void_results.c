// `void` is the type with no values, and also the result of a callable that gives none. A template
// variable that is matched with such a result may be handed on and returned, but it must not become
// data: a `void[]` is taken to be empty, and a `void|int` to be an `int`.
#include "core/walk.h"
#include "types/definition.h"

typedef struct {
    Checker *checker;
    const Function *function;
    bool has_void_callable;
    Map origins; // each variable that stands for no result, to the call that made it so
    bool is_changed;
    Span misuse;
    const Expr *origin; // of the misuse
} Search;

static const Type *shape_of(const Search *search, const Type *type) {
    return lattice_shape(search->checker->lattice, type);
}

// A search of a type for a variable that is, or is not, the whole result of a callable.
typedef struct {
    Search *search;
    const Type *wanted; // NULL for any that stands for no result
    bool wants_result;
    Map seen;
} Occurrences;

static const Type *find_variable(Occurrences *query, const Type *type, bool is_result) {
    Checker *checker = query->search->checker;
    const Type *shape = shape_of(query->search, type);
    if (shape->kind == TYPE_VARIABLE) {
        bool is_wanted = query->wanted ? shape == query->wanted
                                       : map_get(&query->search->origins, shape) != NULL;
        return is_wanted && is_result == query->wants_result ? shape : NULL;
    }
    if (!type->has_variables || map_get(&query->seen, shape)) {
        return NULL;
    }
    map_put(checker->arena, &query->seen, shape, shape);
    const Type *found = NULL;
    uint32_t count = lattice_part_count(shape);
    for (uint32_t i = 0; !found && i < count; i++) {
        found = find_variable(query, lattice_part(shape, i),
                              shape->kind == TYPE_CALLABLE && i == count - 1);
    }
    return found;
}

static bool find_void_callable(void *context, Expr *expr) {
    Search *search = context;
    search->has_void_callable |= expr->kind == EXPR_CLOSURE &&
                                 shape_of(search, expr->type)->callable.result->kind == TYPE_VOID;
    return !search->has_void_callable;
}

static bool is_result_of_callable(Search *search, const Function *callee, const Type *variable) {
    Occurrences query = {.search = search, .wanted = variable, .wants_result = true};
    const Type *signature = core_signature(search->checker->program, callee);
    bool found = false;
    for (uint32_t i = 0; !found && i < lattice_part_count(signature); i++) {
        found = find_variable(&query, lattice_part(signature, i), false) != NULL;
    }
    return found;
}

static bool find_origins(void *context, Expr *expr) {
    Search *search = context;
    bool is_call = expr->kind == EXPR_CALL || expr->kind == EXPR_CLOSURE;
    for (uint32_t i = 0; is_call && i < expr->call.callee->type_parameters.count; i++) {
        const Type *variable = expr->call.callee->type_parameters.items[i];
        const Type *argument = shape_of(search, expr->call.type_arguments[i]);
        const Expr *origin = argument->kind == TYPE_VOID &&
                                     is_result_of_callable(search, expr->call.callee, variable)
                                 ? expr
                                 : map_get(&search->origins, argument);
        if (origin && !map_get(&search->origins, variable)) {
            map_put(search->checker->arena, &search->origins, variable, origin);
            search->is_changed = true;
        }
    }
    return true;
}

static bool find_misuse(void *context, Expr *expr) {
    Search *search = context;
    const Expr *origin = NULL;
    if (expr->kind == EXPR_CALL && expr->type->kind == TYPE_VOID) {
        origin = map_get(&search->origins, shape_of(search, expr->call.callee->result_type));
        origin = origin ? expr : NULL;
    } else if (expr->type->has_variables) {
        const Type *variable = find_variable(&(Occurrences){.search = search}, expr->type, true);
        origin = variable ? map_get(&search->origins, variable) : NULL;
    }
    if (origin && !search->origin) {
        search->origin = origin;
        search->misuse = expr->span;
    }
    return !search->origin;
}

// A result that is dropped, or returned as no result, is not used.
static bool skip_dropped(void *context, Stmt *stmt) {
    Expr *value = stmt->kind == STMT_EVALUATE ? stmt->value
                  : stmt->kind == STMT_RETURN ? stmt->result.value
                                              : NULL;
    const Search *search = context;
    bool is_dropped = value && value->type->kind == TYPE_VOID &&
                      (stmt->kind == STMT_EVALUATE || search->function->result_type == value->type);
    if (is_dropped) {
        walk_operands(&(Visitor){.context = context, .expr = find_misuse}, value);
    }
    return !is_dropped;
}

static void search_program(Search *search, Visitor visitor) {
    FunctionList functions = search->checker->program->functions;
    visitor.context = search;
    for (uint32_t i = 0; i < functions.count; i++) {
        search->function = functions.items[i];
        walk_function(&visitor, functions.items[i]);
    }
}

void void_results_check(Checker *checker) {
    Search search = {.checker = checker};
    search_program(&search, (Visitor){.expr = find_void_callable});
    for (search.is_changed = search.has_void_callable; search.is_changed;) {
        search.is_changed = false;
        search_program(&search, (Visitor){.expr = find_origins});
    }
    if (search.origins.count > 0) {
        search_program(&search, (Visitor){.expr = find_misuse, .stmt = skip_dropped});
    }
    if (!search.origin) {
        return;
    }
    Diagnostic *error = diagnostics_error(
        checker->diagnostics, CODE_TYPE_MISMATCH, search.origin->span,
        "`%s` is given a callable that returns nothing, and a value is needed of it",
        search.origin->call.callee->name->text);
    if (search.misuse.source && search.origin->span.start != search.misuse.start) {
        diagnostics_note(checker->diagnostics, error, "the result is used at %s",
                         span_location(checker->arena, search.misuse));
    }
}
