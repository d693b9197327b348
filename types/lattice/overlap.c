// Whether two types have values in common, invariants aside. A cast and `==` ask nearly the same
// question. They differ in that a cast has a direction and must respect references, while `==`
// may compare anything that looks alike.
#include "types/lattice/internal.h"

static bool overlaps(Lattice *lattice, Question question, const Type *source, const Type *target);

static bool records_agree(Question question, const Type *left, const Type *right) {
    uint32_t left_count = left->record.fields.count;
    uint32_t right_count = right->record.fields.count;
    if (question == QUESTION_COMPARABLE) {
        // The language counts the fields, and does not compare their names.
        return (left->record.is_open || left_count >= right_count) &&
               (right->record.is_open || right_count >= left_count);
    }
    return (left->record.is_open || lattice_has_fields_of(left, right)) &&
           (right->record.is_open || lattice_has_fields_of(right, left));
}

// For two different shapes, neither of them a union.
static bool forms_agree(Lattice *lattice, Question question, const Type *source,
                        const Type *target) {
    if (source->kind != target->kind) {
        return false;
    }
    switch (source->kind) {
    case TYPE_RECORD:
        return records_agree(question, source, target);
    case TYPE_TUPLE:
        return source->members.count == target->members.count;
    case TYPE_CALLABLE:
        return lattice_same_arity(lattice, source, target) &&
               (question == QUESTION_COMPARABLE || source->callable.kind <= target->callable.kind);
    default:
        return source->kind != TYPE_VARIABLE;
    }
}

typedef bool (*PartTest)(Lattice *lattice, Question question, const Type *source,
                         const Type *target);

// Applies the test to the parts that two agreeing forms share.
static bool all_shared_parts(Lattice *lattice, Goal goal, PartTest test) {
    const Type *source = goal.source;
    for (uint32_t i = 0; i < lattice_part_count(source); i++) {
        const Type *given = lattice_part(source, i);
        const Type *wanted = source->kind == TYPE_RECORD
                                 ? lattice_field(goal.target, source->record.fields.items[i].name)
                                 : lattice_part(goal.target, i);
        bool is_parameter = source->kind == TYPE_CALLABLE && i < source->callable.parameters.count;
        if (wanted && !test(lattice, goal.question, is_parameter ? wanted : given,
                            is_parameter ? given : wanted)) {
            return false;
        }
    }
    return true;
}

static bool overlaps_rule(Lattice *lattice, Goal goal) {
    const Type *source = goal.source;
    const Type *target = goal.target;
    if (source->kind == TYPE_UNION || target->kind == TYPE_UNION) {
        bool splits_source = source->kind == TYPE_UNION;
        TypeList members = splits_source ? source->members : target->members;
        for (uint32_t i = 0; i < members.count; i++) {
            if (overlaps(lattice, goal.question, splits_source ? members.items[i] : source,
                         splits_source ? target : members.items[i])) {
                return true;
            }
        }
        return false;
    }
    if (source->kind == TYPE_REFERENCE && goal.question == QUESTION_OVERLAPS) {
        return lattice_flows(lattice, source, target);
    }
    if (source->kind == TYPE_ARRAY && target->element->kind == TYPE_VOID) {
        return true;
    }
    return all_shared_parts(lattice, goal, overlaps);
}

static bool overlaps(Lattice *lattice, Question question, const Type *source, const Type *target) {
    source = lattice_shape(lattice, source);
    target = lattice_shape(lattice, target);
    if (source == target || source->kind == TYPE_VOID) {
        return true;
    }
    if (target->kind == TYPE_VOID) {
        return question == QUESTION_COMPARABLE;
    }
    if (source->kind == TYPE_ANY || target->kind == TYPE_ANY) {
        return true;
    }
    if (source->kind != TYPE_UNION && target->kind != TYPE_UNION &&
        !forms_agree(lattice, question, source, target)) {
        return false;
    }
    return lattice_decide(lattice, (Goal){question, source, target}, overlaps_rule);
}

// ---- `&int|null` overlaps `&nat|null`, in null. The cast must still be refused, because no test
// could tell its references apart.

static bool keeps_cells(Lattice *lattice, Question question, const Type *source,
                        const Type *target);

static bool leaf_keeps_cells(Lattice *lattice, const Type *source, const Type *target) {
    if (!forms_agree(lattice, QUESTION_OVERLAPS, source, target) ||
        !overlaps(lattice, QUESTION_COMPARABLE, source, target)) {
        return true;
    }
    if (source->kind == TYPE_REFERENCE &&
        lattice_fits(lattice, QUESTION_FLOWS_BARE, source->element, target->element) &&
        lattice_fits(lattice, QUESTION_FLOWS_BARE, target->element, source->element)) {
        return false;
    }
    return all_shared_parts(lattice, (Goal){QUESTION_KEEPS_CELLS, source, target}, keeps_cells);
}

static bool keeps_cells_rule(Lattice *lattice, Goal goal) {
    TypeList sources = lattice_leaves(lattice, goal.source);
    TypeList targets = lattice_leaves(lattice, goal.target);
    for (uint32_t i = 0; i < sources.count; i++) {
        const Type *leaf = lattice_shape(lattice, sources.items[i]);
        if (lattice_fits(lattice, QUESTION_FLOWS_BARE, leaf, goal.target)) {
            continue;
        }
        for (uint32_t j = 0; j < targets.count; j++) {
            if (!leaf_keeps_cells(lattice, leaf, lattice_shape(lattice, targets.items[j]))) {
                return false;
            }
        }
    }
    return true;
}

static bool keeps_cells(Lattice *lattice, Question question, const Type *source,
                        const Type *target) {
    bool can_reach_cell = lattice_contains(lattice, source, TYPE_REFERENCE) ||
                          lattice_contains(lattice, source, TYPE_CALLABLE);
    return !can_reach_cell ||
           lattice_decide(lattice, (Goal){question, source, target}, keeps_cells_rule);
}

bool lattice_can_cast(Lattice *lattice, const Type *source, const Type *target) {
    return overlaps(lattice, QUESTION_OVERLAPS, source, target) &&
           keeps_cells(lattice, QUESTION_KEEPS_CELLS, source, target);
}

bool lattice_comparable(Lattice *lattice, const Type *left, const Type *right) {
    if (left == right) {
        return true;
    }
    lattice_lock(lattice);
    bool is_comparable = overlaps(lattice, QUESTION_COMPARABLE, left, right);
    lattice_unlock(lattice);
    return is_comparable;
}
