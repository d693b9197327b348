// Which values two layouts have in common. Values are structural, so one value can have several
// layouts: the empty array has every array's, and a closed record has those of open ones.
#include "codegen-runtime-checks/layout.h"

static const bool answers[] = {false, true};

typedef bool (*PartRelation)(Layouts *layouts, const Layout *left, const Layout *right);

static bool holds_for_parts(Layouts *layouts, const Layout *left, const Layout *right,
                            PartRelation relation) {
    bool holds = left->parts.count == right->parts.count;
    for (uint32_t i = 0; holds && i < left->parts.count; i++) {
        holds = relation(layouts, left->parts.items[i], right->parts.items[i]);
    }
    return holds;
}

// Whether each field of `record` overlaps its namesake in `other`, or could be hidden there.
static bool fields_overlap(Layouts *layouts, const Layout *record, const Layout *other) {
    FieldList fields = layout_fields(record);
    for (uint32_t i = 0; i < fields.count; i++) {
        int index = layout_field_index(other, fields.items[i].name);
        if (index < 0
                ? !other->is_open
                : !layout_overlaps(layouts, record->parts.items[i], other->parts.items[index])) {
            return false;
        }
    }
    return true;
}

static bool decide_overlap(Layouts *layouts, const Layout *left, const Layout *right) {
    if (left->kind == LAYOUT_UNION) {
        for (uint32_t i = 0; i < left->parts.count; i++) {
            if (layout_overlaps(layouts, right, left->parts.items[i])) {
                return true;
            }
        }
        return false;
    }
    if (right->kind == LAYOUT_UNION) {
        return decide_overlap(layouts, right, left);
    }
    if (left->kind != right->kind) {
        return false;
    }
    if (left->kind == LAYOUT_RECORD) {
        return fields_overlap(layouts, left, right) && fields_overlap(layouts, right, left);
    }
    if (left->kind == LAYOUT_TUPLE) {
        return holds_for_parts(layouts, left, right, layout_overlaps);
    }
    return left->parts.count == right->parts.count;
}

// A pair that is met again on the way counts as overlapping, which errs on the safe side.
bool layout_overlaps(Layouts *layouts, const Layout *left, const Layout *right) {
    if (left->kind == LAYOUT_VOID || right->kind == LAYOUT_VOID) {
        return false;
    }
    const bool *known = map_get_pair(&layouts->related, left, right);
    if (left == right || known) {
        return !known || *known;
    }
    map_put_pair(layouts->arena, &layouts->related, left, right, &answers[true]);
    bool overlaps = decide_overlap(layouts, left, right);
    map_put_pair(layouts->arena, &layouts->related, left, right, &answers[overlaps]);
    return overlaps;
}

static bool record_fits(Layouts *layouts, const Layout *source, const Layout *target) {
    FieldList fields = layout_fields(target);
    bool fits = target->is_open || (!source->is_open && source->parts.count == fields.count);
    for (uint32_t i = 0; fits && i < fields.count; i++) {
        int index = layout_field_index(source, fields.items[i].name);
        fits =
            index >= 0 && layout_fits(layouts, source->parts.items[index], target->parts.items[i]);
    }
    return fits;
}

static bool decide_fit(Layouts *layouts, const Layout *source, const Layout *target) {
    if (source->kind == LAYOUT_UNION) {
        bool fits = true;
        for (uint32_t i = 0; fits && i < source->parts.count; i++) {
            fits = layout_fits(layouts, source->parts.items[i], target);
        }
        return fits;
    }
    if (target->kind == LAYOUT_UNION) {
        return layout_receiving_arm(layouts, target, source) >= 0;
    }
    if (source->kind != target->kind) {
        return false;
    }
    if (layout_is_object(source)) {
        return lattice_flows(layouts->lattice, source->type, target->type);
    }
    return source->kind == LAYOUT_RECORD ? record_fits(layouts, source, target)
                                         : holds_for_parts(layouts, source, target, layout_fits);
}

// A pair is assumed to fit while it is decided. If it does not, what leant on that is forgotten.
bool layout_fits(Layouts *layouts, const Layout *source, const Layout *target) {
    if (source == target || source->kind == LAYOUT_VOID) {
        return true;
    }
    if (!layout_overlaps(layouts, source, target)) {
        return false;
    }
    const bool *known = map_get_pair(&layouts->fitting, source, target);
    if (known) {
        return *known;
    }
    uint32_t mark = layouts->assumed.count;
    VECTOR_PUSH(layouts->arena, &layouts->assumed, source);
    VECTOR_PUSH(layouts->arena, &layouts->assumed, target);
    map_put_pair(layouts->arena, &layouts->fitting, source, target, &answers[true]);
    if (decide_fit(layouts, source, target)) {
        return true;
    }
    for (; layouts->assumed.count > mark; layouts->assumed.count -= 2) {
        const Layout **pair = &layouts->assumed.items[layouts->assumed.count - 2];
        map_put_pair(layouts->arena, &layouts->fitting, pair[0], pair[1], NULL);
    }
    map_put_pair(layouts->arena, &layouts->fitting, source, target, &answers[false]);
    return false;
}

int layout_sole_arm(Layouts *layouts, const Layout *whole, const Layout *part) {
    int sole = -1;
    for (uint32_t i = 0; whole->kind == LAYOUT_UNION && i < whole->parts.count; i++) {
        if (layout_overlaps(layouts, whole->parts.items[i], part)) {
            if (sole >= 0) {
                return -1;
            }
            sole = (int)i;
        }
    }
    return sole;
}

int layout_receiving_arm(Layouts *layouts, const Layout *whole, const Layout *source) {
    for (uint32_t i = 0; i < whole->parts.count; i++) {
        if (whole->parts.items[i] == source) {
            return (int)i;
        }
    }
    for (uint32_t i = 0; i < whole->parts.count; i++) {
        if (layout_fits(layouts, source, whole->parts.items[i])) {
            return (int)i;
        }
    }
    return -1;
}
