// Subtyping, and its two relaxations. One set of rules answers three questions: strict subtyping;
// flow, where a closed record may also become an open one; and bare flow, which also ignores
// invariants. Behind a reference nothing is relaxed, since a cell is both read and written.
//
// Unions are not distributed over records: `{int|null f}` is not below `{int f}|{null f}`.
#include "types/lattice/internal.h"

bool lattice_has_fields_of(const Type *record, const Type *other) {
    FieldList wanted = other->record.fields;
    for (uint32_t i = 0; i < wanted.count; i++) {
        if (lattice_field_index(record, wanted.items[i].name) < 0) {
            return false;
        }
    }
    return true;
}

bool lattice_fields_suit(const Type *source, const Type *target) {
    bool is_same_width =
        !source->record.is_open && source->record.fields.count == target->record.fields.count;
    return (target->record.is_open || is_same_width) && lattice_has_fields_of(source, target);
}

static bool is_void(Lattice *lattice, const Type *type) {
    return lattice_shape(lattice, type)->kind == TYPE_VOID;
}

bool lattice_same_arity(Lattice *lattice, const Type *left, const Type *right) {
    return left->callable.parameters.count == right->callable.parameters.count &&
           is_void(lattice, left->callable.result) == is_void(lattice, right->callable.result);
}

static bool fields_fit(Lattice *lattice, Goal goal) {
    FieldList wanted = goal.target->record.fields;
    for (uint32_t i = 0; i < wanted.count; i++) {
        const Type *given = lattice_field(goal.source, wanted.items[i].name);
        if (!lattice_fits(lattice, goal.question, given, wanted.items[i].type)) {
            return false;
        }
    }
    return true;
}

// For arrays, tuples and callables, whose parameters go the other way.
static bool parts_fit(Lattice *lattice, Goal goal) {
    uint32_t reversed =
        goal.source->kind == TYPE_CALLABLE ? goal.source->callable.parameters.count : 0;
    for (uint32_t i = 0; i < lattice_part_count(goal.source); i++) {
        const Type *lower = lattice_part(i < reversed ? goal.target : goal.source, i);
        const Type *upper = lattice_part(i < reversed ? goal.source : goal.target, i);
        if (!lattice_fits(lattice, goal.question, lower, upper)) {
            return false;
        }
    }
    return true;
}

// Whether a cell of type `cell` may be seen as the open record `view`. Each field in view keeps
// its type, and no invariant ties the fields together, so a write to one breaks nothing.
static bool is_open_view(Lattice *lattice, const Type *cell, const Type *view) {
    cell = lattice_unalias(lattice, cell);
    view = lattice_unalias(lattice, view);
    if (cell->kind != TYPE_RECORD || view->kind != TYPE_RECORD || !view->record.is_open) {
        return false;
    }
    for (uint32_t i = 0; i < view->record.fields.count; i++) {
        Field seen = view->record.fields.items[i];
        const Type *stored = lattice_field(cell, seen.name);
        if (!stored || !lattice_equivalent(lattice, stored, seen.type)) {
            return false;
        }
    }
    return true;
}

static bool cells_fit(Lattice *lattice, Goal goal) {
    const Type *cell = goal.source->element;
    const Type *view = goal.target->element;
    return lattice_equivalent(lattice, cell, view) ||
           (goal.question != QUESTION_SUBTYPE && is_open_view(lattice, cell, view));
}

// Two instances of one declaration.
static bool arguments_fit(Lattice *lattice, Goal goal) {
    const unsigned *uses = lattice_declaration_node(goal.source->named.declaration)->uses;
    bool has_void = false;
    for (uint32_t i = 0; i < goal.source->named.arguments.count; i++) {
        const Type *given = goal.source->named.arguments.items[i];
        const Type *wanted = goal.target->named.arguments.items[i];
        bool goes_up = uses[i] & USE_COVARIANT;
        bool goes_down = uses[i] & USE_CONTRAVARIANT;
        Question question = goes_up && goes_down ? QUESTION_SUBTYPE : goal.question;
        if ((goes_up && !lattice_fits(lattice, question, given, wanted)) ||
            (goes_down && !lattice_fits(lattice, question, wanted, given))) {
            return false;
        }
        has_void |= is_void(lattice, given) != is_void(lattice, wanted);
    }
    // As a callable's result, void means "none" and is below nothing, so variance cannot vouch.
    return !has_void || lattice_fits(lattice, goal.question, lattice_unfold(lattice, goal.source),
                                     lattice_unfold(lattice, goal.target));
}

static bool names_fit(Lattice *lattice, Goal goal) {
    const TypeDeclaration *source = goal.source->named.declaration;
    const TypeDeclaration *target = goal.target->named.declaration;
    if (source == target) {
        return arguments_fit(lattice, goal);
    }
    return source->is_constrained && target->is_constrained && source->invariant_key &&
           source->invariant_key == target->invariant_key &&
           lattice_equivalent(lattice, lattice_unfold(lattice, goal.source),
                              lattice_unfold(lattice, goal.target));
}

static bool every_member_fits(Lattice *lattice, Goal goal) {
    for (uint32_t i = 0; i < goal.source->members.count; i++) {
        if (!lattice_fits(lattice, goal.question, goal.source->members.items[i], goal.target)) {
            return false;
        }
    }
    return true;
}

static bool fits_some_member(Lattice *lattice, Goal goal) {
    TypeList members = goal.target->members;
    for (uint32_t i = 0; i < members.count; i++) {
        if (members.items[i] == goal.source) {
            return true;
        }
    }
    for (uint32_t i = 0; i < members.count; i++) {
        if (lattice_fits(lattice, goal.question, goal.source, members.items[i])) {
            return true;
        }
    }
    return false;
}

// Whether a name stands for just its body, as far as the question goes.
static bool is_transparent(Question question, const Type *type) {
    return lattice_is_alias(type) || (type->kind == TYPE_NAMED && question == QUESTION_FLOWS_BARE);
}

static bool fits_rule(Lattice *lattice, Goal goal) {
    const Type *source = goal.source;
    const Type *target = goal.target;
    if (source->kind == TYPE_NAMED && target->kind == TYPE_NAMED && names_fit(lattice, goal)) {
        return true;
    }
    if (is_transparent(goal.question, source)) {
        return lattice_fits(lattice, goal.question, lattice_unfold(lattice, source), target);
    }
    if (source->kind == TYPE_UNION) {
        return every_member_fits(lattice, goal);
    }
    if (is_transparent(goal.question, target)) {
        return lattice_fits(lattice, goal.question, source, lattice_unfold(lattice, target));
    }
    if (target->kind == TYPE_UNION && fits_some_member(lattice, goal)) {
        return true;
    }
    if (source->kind == TYPE_NAMED) {
        return lattice_fits(lattice, goal.question, lattice_unfold(lattice, source), target);
    }
    if (source->kind != target->kind) {
        return false;
    }
    if (source->kind == TYPE_RECORD) {
        return fields_fit(lattice, goal);
    }
    return source->kind == TYPE_REFERENCE ? cells_fit(lattice, goal) : parts_fit(lattice, goal);
}

static bool is_name_or_union(const Type *type) {
    return type->kind == TYPE_NAMED || type->kind == TYPE_UNION;
}

// What the outermost constructors of two different types decide alone. Most pairs of arms fail
// here, and so are never stored.
static bool forms_fit(Lattice *lattice, Goal goal) {
    const Type *source = goal.source;
    const Type *target = goal.target;
    if (source->kind != target->kind) {
        return false;
    }
    switch (source->kind) {
    case TYPE_RECORD:
        return (goal.question != QUESTION_SUBTYPE ||
                source->record.is_open == target->record.is_open) &&
               lattice_fields_suit(source, target);
    case TYPE_TUPLE:
        return source->members.count == target->members.count;
    case TYPE_CALLABLE:
        return source->callable.kind <= target->callable.kind &&
               lattice_same_arity(lattice, source, target);
    default:
        return source->kind != TYPE_VARIABLE;
    }
}

bool lattice_fits(Lattice *lattice, Question question, const Type *source, const Type *target) {
    if (source == target || source->kind == TYPE_VOID || target->kind == TYPE_ANY) {
        return true;
    }
    Goal goal = {question, source, target};
    if (!is_name_or_union(source) && !is_name_or_union(target) && !forms_fit(lattice, goal)) {
        return false;
    }
    return lattice_decide(lattice, goal, fits_rule);
}

static bool ask(Lattice *lattice, Question question, const Type *source, const Type *target) {
    if (source == target) {
        return true;
    }
    lattice_lock(lattice);
    bool holds = lattice_fits(lattice, question, source, target);
    lattice_unlock(lattice);
    return holds;
}

bool lattice_is_subtype(Lattice *lattice, const Type *source, const Type *target) {
    return ask(lattice, QUESTION_SUBTYPE, source, target);
}

bool lattice_flows(Lattice *lattice, const Type *source, const Type *target) {
    return ask(lattice, QUESTION_FLOWS, source, target);
}

bool lattice_equivalent(Lattice *lattice, const Type *left, const Type *right) {
    return lattice_is_subtype(lattice, left, right) && lattice_is_subtype(lattice, right, left);
}

Relation lattice_relate(Lattice *lattice, const Type *source, const Type *target) {
    if (lattice_is_subtype(lattice, source, target)) {
        return RELATION_SUBTYPE;
    }
    if (lattice_flows(lattice, source, target)) {
        return RELATION_COERCION;
    }
    if (ask(lattice, QUESTION_FLOWS_BARE, source, target)) {
        return RELATION_CONSTRAINT;
    }
    lattice_lock(lattice);
    bool can_cast = lattice_can_cast(lattice, source, target);
    lattice_unlock(lattice);
    return can_cast ? RELATION_TEST : RELATION_UNRELATED;
}
