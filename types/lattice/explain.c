// Reasons. A relation that is less than subtyping is traced down through the two types, always
// into the part that relates worst and the arm that relates best, until one pair decides it.
// Recursive types lead back to pairs already seen; the search then tries the next part.
#include "base/text.h"
#include "types/lattice/internal.h"

typedef struct {
    Lattice *lattice;
    Arena *arena;
    Map seen;
    VECTOR(const char *) path;
    const char *reason;
} Search;

typedef struct {
    const char *place; // NULL for a step that is not worth telling
    const Type *source;
    const Type *target;
} Step;

typedef VECTOR(Step) StepList;

static bool trace(Search *search, const Type *source, const Type *target);

static const char *show(Search *search, const Type *type) {
    return lattice_print(search->arena, type);
}

PRINTF_LIKE(2, 3) static bool conclude(Search *search, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    search->reason = arena_vformat(search->arena, format, arguments);
    va_end(arguments);
    return true;
}

static bool conclude_mismatch(Search *search, const Type *source, const Type *target) {
    return conclude(search, "`%s` is not `%s`", show(search, source), show(search, target));
}

static bool take_step(Search *search, Step step) {
    uint32_t depth = search->path.count;
    if (step.place) {
        VECTOR_PUSH(search->arena, &search->path, step.place);
    }
    if (trace(search, step.source, step.target)) {
        return true;
    }
    search->path.count = depth;
    return false;
}

static bool take_worst_step(Search *search, StepList steps) {
    for (Relation relation = RELATION_UNRELATED; relation > RELATION_SUBTYPE; relation--) {
        for (uint32_t i = 0; i < steps.count; i++) {
            Step step = steps.items[i];
            if (lattice_relate(search->lattice, step.source, step.target) == relation &&
                take_step(search, step)) {
                return true;
            }
        }
    }
    return false;
}

static bool trace_source_arms(Search *search, const Type *source, const Type *target) {
    TypeList arms = lattice_arms(search->lattice, source);
    StepList steps = {0};
    for (uint32_t i = 0; i < arms.count; i++) {
        if (!lattice_is_subtype(search->lattice, arms.items[i], target)) {
            const char *place =
                arena_format(search->arena, "arm `%s`", show(search, arms.items[i]));
            VECTOR_PUSH(search->arena, &steps, (Step){place, arms.items[i], target});
        }
    }
    return take_worst_step(search, steps);
}

static bool looks_alike(Lattice *lattice, const Type *source, const Type *arm) {
    source = lattice_shape(lattice, source);
    arm = lattice_shape(lattice, arm);
    return source->kind == arm->kind &&
           (source->kind != TYPE_RECORD || lattice_fields_suit(source, arm));
}

static bool trace_target_arms(Search *search, const Type *source, const Type *target) {
    TypeList arms = lattice_arms(search->lattice, target);
    const Type *best = NULL;
    Relation best_relation = RELATION_UNRELATED;
    for (uint32_t i = 0; i < arms.count; i++) {
        Relation relation = lattice_relate(search->lattice, source, arms.items[i]);
        if (relation < best_relation ||
            (!best && looks_alike(search->lattice, source, arms.items[i]))) {
            best = arms.items[i];
            best_relation = relation;
        }
    }
    if (best) {
        return trace(search, source, best);
    }
    return conclude(search, "`%s` fits no arm of `%s`", show(search, source), show(search, target));
}

static const Name *first_field_missing(const Type *record, const Type *other) {
    for (uint32_t i = 0; i < other->record.fields.count; i++) {
        if (!lattice_field(record, other->record.fields.items[i].name)) {
            return other->record.fields.items[i].name;
        }
    }
    return NULL;
}

static bool trace_records(Search *search, const Type *source, const Type *target) {
    const Name *missing = first_field_missing(source, target);
    const Name *extra = target->record.is_open ? NULL : first_field_missing(target, source);
    if (missing) {
        return conclude(search, "`%s` %s field `%s`", show(search, source),
                        source->record.is_open ? "may have no" : "has no", missing->text);
    }
    if (extra) {
        return conclude(search, "the closed record `%s` has no place for field `%s`",
                        show(search, target), extra->text);
    }
    StepList steps = {0};
    for (uint32_t i = 0; i < target->record.fields.count; i++) {
        Field field = target->record.fields.items[i];
        const char *place = arena_format(search->arena, "field `%s`", field.name->text);
        VECTOR_PUSH(search->arena, &steps,
                    (Step){place, lattice_field(source, field.name), field.type});
    }
    if (source->record.is_open && !target->record.is_open) {
        return (!lattice_can_cast(search->lattice, source, target) &&
                take_worst_step(search, steps)) ||
               conclude(search, "the open record `%s` may have more fields than `%s`",
                        show(search, source), show(search, target));
    }
    bool opens = source->record.is_open != target->record.is_open;
    bool only_opens = opens && lattice_flows(search->lattice, source, target);
    return only_opens ? conclude(search, "the closed record `%s` becomes the open record `%s`",
                                 show(search, source), show(search, target))
                      : take_worst_step(search, steps);
}

static Step step_into_part(Search *search, const Type *source, const Type *target, uint32_t index) {
    Step step = {"each element", lattice_part(source, index), lattice_part(target, index)};
    if (source->kind == TYPE_TUPLE) {
        step.place = arena_format(search->arena, "component %u", index + 1);
    } else if (source->kind == TYPE_CALLABLE && index == source->callable.parameters.count) {
        step.place = "the result";
    } else if (source->kind == TYPE_CALLABLE) {
        step = (Step){
            arena_format(search->arena, "parameter %u (which flows the other way)", index + 1),
            step.target, step.source};
    }
    return step;
}

static bool trace_parts(Search *search, const Type *source, const Type *target) {
    uint32_t count = lattice_part_count(source);
    if (count != lattice_part_count(target)) {
        return conclude(search, "`%s` and `%s` differ in their number of %s", show(search, source),
                        show(search, target),
                        source->kind == TYPE_TUPLE ? "components" : "parameters");
    }
    if (source->kind == TYPE_CALLABLE && source->callable.kind > target->callable.kind) {
        return conclude(search, "`%s` may have effects that `%s` may not", show(search, source),
                        show(search, target));
    }
    if (source->kind == TYPE_CALLABLE && !lattice_same_arity(search->lattice, source, target)) {
        return conclude(search, "only one of `%s` and `%s` has a result", show(search, source),
                        show(search, target));
    }
    StepList steps = {0};
    for (uint32_t i = 0; i < count; i++) {
        VECTOR_PUSH(search->arena, &steps, step_into_part(search, source, target, i));
    }
    return take_worst_step(search, steps);
}

static bool trace_references(Search *search, const Type *source, const Type *target) {
    if (lattice_flows(search->lattice, source, target)) {
        return conclude(search, "the cell of `%s` is seen as the open record `%s`",
                        show(search, source), show(search, target->element));
    }
    return conclude(search, "references are invariant, and `%s` is not the same type as `%s`",
                    show(search, source->element), show(search, target->element));
}

// The target is constrained. Its invariant is the reason, unless its body is a better one.
static bool trace_constrained(Search *search, const Type *source, const Type *target) {
    Lattice *lattice = search->lattice;
    bool is_instance =
        source->kind == TYPE_NAMED && source->named.declaration == target->named.declaration;
    Relation relation = lattice_relate(lattice, source, target);
    bool has_parts = lattice_part_count(lattice_shape(lattice, target)) > 0;
    if (has_parts && (is_instance || relation != RELATION_CONSTRAINT)) {
        const Type *inner = source->kind == TYPE_NAMED ? lattice_unfold(lattice, source) : source;
        bool opens_target = is_instance || relation != RELATION_COERCION;
        if (trace(search, inner, opens_target ? lattice_unfold(lattice, target) : target)) {
            return true;
        }
    }
    return conclude_mismatch(search, source, target);
}

static bool trace_forms(Search *search, const Type *source, const Type *target) {
    if (source->kind == TYPE_RECORD) {
        return trace_records(search, source, target);
    }
    return source->kind == TYPE_REFERENCE ? trace_references(search, source, target)
                                          : trace_parts(search, source, target);
}

static bool trace(Search *search, const Type *source, const Type *target) {
    Lattice *lattice = search->lattice;
    const Type *given = lattice_unalias(lattice, source);
    const Type *wanted = lattice_unalias(lattice, target);
    if (map_get_pair(&search->seen, given, wanted) || lattice_is_subtype(lattice, given, wanted)) {
        return false;
    }
    map_put_pair(search->arena, &search->seen, given, wanted, given);
    const Type *shape = lattice_shape(lattice, given);
    if (given->kind == TYPE_UNION) {
        return trace_source_arms(search, given, target);
    }
    if (wanted->kind == TYPE_NAMED) {
        return trace_constrained(search, given, wanted);
    }
    if (shape->kind == TYPE_UNION) {
        return trace(search, lattice_unfold(lattice, given), target);
    }
    if (wanted->kind == TYPE_UNION) {
        return trace_target_arms(search, source, target);
    }
    if (shape->kind != wanted->kind || shape->kind == TYPE_VARIABLE) {
        return conclude_mismatch(search, source, target);
    }
    return trace_forms(search, shape, wanted);
}

// ---- Why a subtype is one

static const char *rule_for_form(const Type *type) {
    switch (type->kind) {
    case TYPE_ARRAY:
        return "arrays are covariant, and the elements are subtypes";
    case TYPE_RECORD:
        return "each field that is wanted is there, with a subtype";
    case TYPE_TUPLE:
        return "each component is a subtype";
    case TYPE_REFERENCE:
        return "the cells have the same type";
    case TYPE_CALLABLE:
        return "it takes every argument that may be passed, and gives only results that are wanted";
    default:
        return "the type arguments agree with the variance of their parameters";
    }
}

static bool justify(Search *search, const Type *source, const Type *target) {
    Lattice *lattice = search->lattice;
    const Type *given = lattice_unalias(lattice, source);
    const Type *wanted = lattice_unalias(lattice, target);
    if (lattice_is_subtype(lattice, target, source)) {
        return conclude(search, "they are the same type");
    }
    if (given->kind == TYPE_VOID || wanted->kind == TYPE_ANY) {
        return conclude(search, given->kind == TYPE_VOID ? "`void` is below every type"
                                                         : "`any` is above every type");
    }
    if (given->kind == TYPE_UNION) {
        return conclude(search, "every arm of `%s` is a subtype of `%s`", show(search, source),
                        show(search, target));
    }
    TypeList arms = wanted->kind == TYPE_UNION ? lattice_arms(lattice, wanted) : (TypeList){0};
    for (uint32_t i = 0; i < arms.count; i++) {
        if (lattice_is_subtype(lattice, source, arms.items[i])) {
            return conclude(search, "`%s` fits the arm `%s`", show(search, source),
                            show(search, arms.items[i]));
        }
    }
    const Type *body = given->kind == TYPE_NAMED ? lattice_unfold(lattice, given) : NULL;
    if (body && lattice_is_subtype(lattice, body, target)) {
        bool is_direct = lattice_is_subtype(lattice, target, body);
        return conclude(search, "`%s` only adds an invariant to `%s`%s", show(search, given),
                        show(search, body), is_direct ? "" : ", which is a subtype in turn");
    }
    return conclude(search, "%s", rule_for_form(given));
}

const char *lattice_explain(Lattice *lattice, Arena *arena, const Type *source,
                            const Type *target) {
    Search search = {.lattice = lattice, .arena = arena};
    lattice_lock(lattice);
    if (lattice_is_subtype(lattice, source, target)) {
        justify(&search, source, target);
    } else if (!trace(&search, source, target)) {
        conclude_mismatch(&search, source, target);
    }
    lattice_unlock(lattice);
    Text text = {.arena = arena};
    for (uint32_t i = 0; i < search.path.count; i++) {
        text_format(&text, "%s%s%s", i == 0 ? "in " : "", search.path.items[i],
                    i + 1 < search.path.count ? ", " : ": ");
    }
    text_append(&text, search.reason);
    return text_string(&text);
}
