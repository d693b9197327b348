// A cell of `{int x, int y}` may be seen as `&{int x, ...}`, and must not then be replaced whole. A
// template could do that unawares through `&T`. So such a write is refused in a program that also
// widens a reference, which few do.
#include "core/walk.h"
#include "types/definition.h"

typedef struct {
    Checker *checker;
    const Place *generic_write;
    const Expr *widening;
    Map seen;
} Search;

// Whether a reference to an open record is written anywhere in the type.
static bool has_open_cell(Search *search, const Type *type) {
    Lattice *lattice = search->checker->lattice;
    if (map_get(&search->seen, type)) {
        return false;
    }
    map_put(search->checker->arena, &search->seen, type, type);
    if (type->kind == TYPE_NAMED) {
        return has_open_cell(search, lattice_unfold(lattice, type));
    }
    const Type *cell = type->kind == TYPE_REFERENCE ? lattice_shape(lattice, type->element) : NULL;
    bool found = cell && cell->kind == TYPE_RECORD && cell->record.is_open;
    for (uint32_t i = 0; !found && i < lattice_part_count(type); i++) {
        found = has_open_cell(search, lattice_part(type, i));
    }
    return found;
}

static bool find_widening(void *context, Expr *expr) {
    Search *search = context;
    if (!search->widening && (expr->kind == EXPR_CONVERT || expr->kind == EXPR_CAST) &&
        !lattice_is_subtype(search->checker->lattice, expr->conversion.operand->type, expr->type) &&
        has_open_cell(search, expr->type)) {
        search->widening = expr;
    }
    return true;
}

static bool find_generic_write(void *context, Stmt *stmt) {
    Search *search = context;
    const Place *place = stmt->kind == STMT_STORE ? stmt->store.place : NULL;
    if (place && place->kind == PLACE_CELL && place->steps.count == 0 &&
        lattice_shape(search->checker->lattice, place->type)->kind == TYPE_VARIABLE) {
        search->generic_write = place;
    }
    return stmt->kind == STMT_IF || stmt->kind == STMT_LOOP;
}

void open_cells_check(Checker *checker) {
    Search search = {.checker = checker};
    FunctionList functions = checker->program->functions;
    for (uint32_t i = 0; i < functions.count; i++) {
        if (functions.items[i]->type_parameters.count > 0) {
            walk_function(&(Visitor){.context = &search, .stmt = find_generic_write},
                          functions.items[i]);
        }
    }
    for (uint32_t i = 0; search.generic_write && i < functions.count; i++) {
        walk_function(&(Visitor){.context = &search, .expr = find_widening}, functions.items[i]);
    }
    if (!search.generic_write || !search.widening) {
        return;
    }
    Diagnostic *error = diagnostics_error(
        checker->diagnostics, CODE_UNSIZED_WRITE, search.generic_write->span,
        "this cell cannot be overwritten whole, since its type may be an open record");
    if (search.widening->span.source) {
        diagnostics_note(checker->diagnostics, error, "a reference is widened to one at %s",
                         span_location(checker->arena, search.widening->span));
    }
}
