// A cell of `{int x, int y}` may be seen as `&{int x, ...}`, and must not then be replaced whole. A
// template could do that unawares through `&T`, and so could a union that means the same as an open
// record. So such a write is refused in a program that also widens a reference, which few do.
#include "core/walk.h"
#include "types/definition.h"

typedef struct {
    Arena *arena;
    Lattice *lattice;
    const Place *blind_write;
    const Expr *widening;
    bool has_open_argument; // some template variable stands for a type with an open cell
    bool is_test;           // of the expression at hand: it can find what its operand's type hides
    Map without_open_cell;
    Map without_widening[2]; // pairs of types, by `is_test`
} Search;

static bool is_open_record(Lattice *lattice, const Type *type) {
    const Type *shape = lattice_shape(lattice, type);
    return shape->kind == TYPE_RECORD && shape->record.is_open;
}

// Whether the type can be equivalent to an open record, for some template arguments.
static bool may_be_open(Lattice *lattice, const Type *type) {
    TypeList leaves = lattice_leaves(lattice, type);
    bool found = false;
    for (uint32_t i = 0; i < leaves.count; i++) {
        const Type *leaf = leaves.items[i];
        if (lattice_shape(lattice, leaf)->kind != TYPE_VARIABLE && !is_open_record(lattice, leaf)) {
            return false;
        }
        found |= leaf->has_variables || lattice_is_subtype(lattice, type, leaf);
    }
    return found;
}

// Whether a reference to an open record is written anywhere in the type. The first success ends
// its search, so a type that was seen before has none.
static bool has_open_cell(Search *search, const Type *type) {
    if (map_get(&search->without_open_cell, type)) {
        return false;
    }
    map_put(search->arena, &search->without_open_cell, type, type);
    if (type->kind == TYPE_NAMED) {
        return has_open_cell(search, lattice_unfold(search->lattice, type));
    }
    bool found = type->kind == TYPE_REFERENCE && is_open_record(search->lattice, type->element);
    for (uint32_t i = 0; !found && i < lattice_part_count(type); i++) {
        found = has_open_cell(search, lattice_part(type, i));
    }
    return found;
}

// ---- Widening

static bool widens(Search *search, const Type *source, const Type *target);

static bool widens_field(Search *search, const Type *source, const Type *target) {
    bool found = false;
    for (uint32_t i = 0; !found && i < target->record.fields.count; i++) {
        Field wanted = target->record.fields.items[i];
        const Type *given = lattice_field(source, wanted.name);
        found = given ? widens(search, given, wanted.type)
                      : search->is_test && source->record.is_open &&
                            (has_open_cell(search, wanted.type) ||
                             (wanted.type->has_variables && search->has_open_argument));
    }
    return found;
}

static bool widens_leaf(Search *search, const Type *source, const Type *target) {
    if (source == target || source->kind <= TYPE_INT) {
        return false;
    }
    if (source->kind == TYPE_VARIABLE || target->kind == TYPE_VARIABLE) {
        return search->is_test && ((target->has_variables && search->has_open_argument) ||
                                   has_open_cell(search, target));
    }
    if (source->kind != target->kind) {
        return false;
    }
    if (source->kind == TYPE_RECORD) {
        return widens_field(search, source, target);
    }
    if (source->kind == TYPE_REFERENCE) {
        return lattice_relate(search->lattice, source, target) == RELATION_COERCION ||
               (search->is_test && (source->has_variables || target->has_variables) &&
                may_be_open(search->lattice, target->element));
    }
    uint32_t count = lattice_part_count(source);
    uint32_t reversed = source->kind == TYPE_CALLABLE ? source->callable.parameters.count : 0;
    bool found = false;
    for (uint32_t i = 0; !found && count == lattice_part_count(target) && i < count; i++) {
        found = widens(search, lattice_part(i < reversed ? target : source, i),
                       lattice_part(i < reversed ? source : target, i));
    }
    return found;
}

// Whether taking a `source` for a `target` can show some cell with fewer fields than before.
static bool widens(Search *search, const Type *source, const Type *target) {
    Lattice *lattice = search->lattice;
    Map *seen = &search->without_widening[search->is_test];
    if (map_get_pair(seen, source, target) || lattice_is_subtype(lattice, source, target)) {
        return false;
    }
    map_put_pair(search->arena, seen, source, target, source);
    TypeList sources = lattice_leaves(lattice, source);
    TypeList targets = lattice_leaves(lattice, target);
    for (uint32_t i = 0; i < sources.count; i++) {
        for (uint32_t j = 0; j < targets.count; j++) {
            if (widens_leaf(search, lattice_shape(lattice, sources.items[i]),
                            lattice_shape(lattice, targets.items[j]))) {
                return true;
            }
        }
    }
    return false;
}

// ---- The program

static bool find_widening(void *context, Expr *expr) {
    Search *search = context;
    search->is_test = expr->kind == EXPR_IS || expr->kind == EXPR_CAST;
    if (search->widening || (!search->is_test && expr->kind != EXPR_CONVERT)) {
        return true;
    }
    if (expr->kind == EXPR_IS ? widens(search, expr->test.operand->type, expr->test.type)
                              : widens(search, expr->conversion.operand->type, expr->type)) {
        search->widening = expr;
    }
    return true;
}

static bool find_open_argument(void *context, Expr *expr) {
    Search *search = context;
    bool is_call = expr->kind == EXPR_CALL || expr->kind == EXPR_CLOSURE;
    for (uint32_t i = 0; is_call && i < expr->call.callee->type_parameters.count; i++) {
        search->has_open_argument |= has_open_cell(search, expr->call.type_arguments[i]);
    }
    return true;
}

static bool find_blind_write(void *context, Stmt *stmt) {
    Search *search = context;
    const Place *place = stmt->kind == STMT_STORE ? stmt->store.place : NULL;
    if (place && place->kind == PLACE_CELL && place->steps.count == 0 &&
        may_be_open(search->lattice, place->type)) {
        search->blind_write = place;
    }
    return stmt->kind == STMT_IF || stmt->kind == STMT_LOOP;
}

static void walk_all(const Program *program, Visitor visitor) {
    for (uint32_t i = 0; i < program->functions.count; i++) {
        walk_function(&visitor, program->functions.items[i]);
    }
}

void open_cells_check(Checker *checker) {
    Search search = {.arena = checker->arena, .lattice = checker->lattice};
    walk_all(checker->program, (Visitor){.context = &search, .stmt = find_blind_write});
    if (!search.blind_write) {
        return;
    }
    walk_all(checker->program, (Visitor){.context = &search, .expr = find_open_argument});
    search.without_open_cell = (Map){0};
    walk_all(checker->program, (Visitor){.context = &search, .expr = find_widening});
    if (!search.widening) {
        return;
    }
    Diagnostic *error = diagnostics_error(
        checker->diagnostics, CODE_UNSIZED_WRITE, search.blind_write->span,
        "this cell cannot be overwritten whole, since its type may be an open record");
    if (search.widening->span.source) {
        diagnostics_note(checker->diagnostics, error, "a reference is widened to one at %s",
                         span_location(checker->arena, search.widening->span));
    }
}
