// Finds the one layout of each type. A new type is compared, coinductively, with the layouts that
// have its outline. A new layout is registered before its parts are made, which closes recursion,
// and what depends on the whole cycle is settled afterwards.
#include "codegen-runtime-checks/layout.h"

#include <inttypes.h>
#include <string.h>

#include "base/text.h"

typedef struct {
    const Type *left;
    const Type *right;
} TypePair;

typedef struct {
    Layouts *layouts;
    VECTOR(TypePair) assumed;
} Comparison;

static const bool answers[] = {false, true};

static bool are_alike(Comparison *comparison, const Type *left, const Type *right);

static bool each_has_a_like(Comparison *comparison, TypeList leaves, TypeList others) {
    for (uint32_t i = 0; i < leaves.count; i++) {
        uint32_t other = 0;
        while (other < others.count &&
               !are_alike(comparison, leaves.items[i], others.items[other])) {
            other++;
        }
        if (other == others.count) {
            return false;
        }
    }
    return true;
}

static bool have_same_fields(const Type *left, const Type *right) {
    for (uint32_t i = 0; i < left->record.fields.count; i++) {
        if (left->record.fields.items[i].name != right->record.fields.items[i].name) {
            return false;
        }
    }
    return left->record.is_open == right->record.is_open;
}

static bool is_packed(const Layouts *layouts, const Type *shape) {
    return shape->kind == TYPE_ARRAY && map_get(&layouts->byte_sized, shape->element);
}

static bool shapes_are_alike(Comparison *comparison, const Type *left, const Type *right) {
    Lattice *lattice = comparison->layouts->lattice;
    if (left->kind == TYPE_UNION || right->kind == TYPE_UNION) {
        TypeList lefts = lattice_leaves(lattice, left);
        TypeList rights = lattice_leaves(lattice, right);
        return each_has_a_like(comparison, lefts, rights) &&
               each_has_a_like(comparison, rights, lefts);
    }
    if (left->kind != right->kind || lattice_part_count(left) != lattice_part_count(right) ||
        (left->kind == TYPE_RECORD && !have_same_fields(left, right))) {
        return false;
    }
    if (is_packed(comparison->layouts, left) != is_packed(comparison->layouts, right)) {
        return false;
    }
    if ((left->kind == TYPE_REFERENCE || left->kind == TYPE_CALLABLE) &&
        !lattice_equivalent(lattice, left, right)) {
        return false;
    }
    // Equivalent references can share a cell, so they agree on its layout: the first one's.
    for (uint32_t i = 0; left->kind != TYPE_REFERENCE && i < lattice_part_count(left); i++) {
        if (!are_alike(comparison, lattice_part(left, i), lattice_part(right, i))) {
            return false;
        }
    }
    return true;
}

// A pair is assumed alike while it is compared. If it is not, what leant on that is forgotten.
static bool are_alike(Comparison *comparison, const Type *left, const Type *right) {
    Layouts *layouts = comparison->layouts;
    left = lattice_shape(layouts->lattice, left);
    right = lattice_shape(layouts->lattice, right);
    const bool *known = map_get_pair(&layouts->alike, left, right);
    if (left == right || known) {
        return !known || *known;
    }
    uint32_t mark = comparison->assumed.count;
    VECTOR_PUSH(layouts->arena, &comparison->assumed, (TypePair){left, right});
    map_put_pair(layouts->arena, &layouts->alike, left, right, &answers[true]);
    if (shapes_are_alike(comparison, left, right)) {
        return true;
    }
    for (; comparison->assumed.count > mark; comparison->assumed.count--) {
        TypePair pair = VECTOR_LAST(&comparison->assumed);
        map_put_pair(layouts->arena, &layouts->alike, pair.left, pair.right, NULL);
    }
    map_put_pair(layouts->arena, &layouts->alike, left, right, &answers[false]);
    return false;
}

static bool have_one_layout(Layouts *layouts, const Type *left, const Type *right) {
    Comparison comparison = {.layouts = layouts};
    return are_alike(&comparison, left, right);
}

// One leaf for each layout among them, ordered by kind so that null comes first.
static TypeList distinct_leaves(Layouts *layouts, const Type *type) {
    TypeList leaves = lattice_leaves(layouts->lattice, type);
    TypeList distinct = {0};
    for (TypeKind kind = TYPE_NULL; kind <= TYPE_CALLABLE; kind++) {
        uint32_t first = distinct.count;
        for (uint32_t i = 0; i < leaves.count; i++) {
            bool is_new = lattice_shape(layouts->lattice, leaves.items[i])->kind == kind;
            for (uint32_t other = first; is_new && other < distinct.count; other++) {
                is_new = !have_one_layout(layouts, leaves.items[i], distinct.items[other]);
            }
            if (is_new) {
                VECTOR_PUSH(layouts->arena, &distinct, leaves.items[i]);
            }
        }
    }
    return distinct;
}

static const uint64_t endless = UINT64_MAX;

static uint64_t mixed(uint64_t hash, uint64_t part) {
    hash = (hash ^ part) * 0x9e3779b97f4a7c15;
    return (hash ^ hash >> 29) >> 1;
}

// A hash of all that a type unfolds to, which types with one layout share; or `endless`. A union
// takes that of its highest leaf, since their order and their repeats must not count.
static uint64_t fingerprint_of(Layouts *layouts, const Type *type) {
    const Type *shape = lattice_shape(layouts->lattice, type);
    uint64_t *known = map_get(&layouts->fingerprints, shape);
    if (known) {
        return *known;
    }
    known = arena_copy(layouts->arena, &endless, 1, sizeof endless);
    map_put(layouts->arena, &layouts->fingerprints, shape, known);
    uint64_t hash = 0;
    if (shape->kind == TYPE_UNION) {
        TypeList leaves = lattice_leaves(layouts->lattice, shape);
        for (uint32_t i = 0; i < leaves.count; i++) {
            uint64_t leaf = fingerprint_of(layouts, leaves.items[i]);
            hash = leaf > hash ? leaf : hash;
        }
        return *known = hash;
    }
    hash = shape->kind == TYPE_VOID ? 0 : shape->kind + 1;
    for (uint32_t i = 0; shape->kind != TYPE_REFERENCE && i < lattice_part_count(shape); i++) {
        uint64_t part = fingerprint_of(layouts, lattice_part(shape, i));
        if (part == endless) {
            return endless;
        }
        hash =
            mixed(hash, shape->kind == TYPE_RECORD ? shape->record.fields.items[i].name->hash : i);
        hash = mixed(hash, part);
    }
    return *known = hash;
}

// The same for all shapes with one layout, and seldom for others unless they are recursive.
static const Name *outline_of(Layouts *layouts, const Type *shape, uint32_t part_count) {
    Text outline = {.arena = layouts->arena};
    text_format(&outline, "%d %u %" PRIx64, (int)shape->kind, part_count,
                fingerprint_of(layouts, shape));
    for (uint32_t i = 0; shape->kind == TYPE_RECORD && i < part_count; i++) {
        text_format(&outline, " %s", shape->record.fields.items[i].name->text);
    }
    layouts->outlines.arena = layouts->arena;
    return name_of(&layouts->outlines, text_string(&outline));
}

static Layout *add_layout(Layouts *layouts, LayoutKind kind) {
    Layout *layout = ARENA_NEW(layouts->arena, Layout);
    *layout = (Layout){.kind = kind, .id = layouts->all.count};
    VECTOR_PUSH(layouts->arena, &layouts->all, layout);
    return layout;
}

const Layout *layout_basic(Layouts *layouts, LayoutKind kind) {
    static const struct {
        const char *stem;
        TypeKind type;
    } basics[LAYOUT_KIND_COUNT] = {
        [LAYOUT_VOID] = {"void", TYPE_VOID},    [LAYOUT_NULL] = {"null", TYPE_NULL},
        [LAYOUT_BOOL] = {"bool", TYPE_BOOL},    [LAYOUT_BYTE] = {"byte", TYPE_BYTE},
        [LAYOUT_INT] = {"int", TYPE_INT},       [LAYOUT_PACKED_INT] = {"packed_int", TYPE_INT},
        [LAYOUT_HIDDEN] = {"hidden", TYPE_ANY}, [LAYOUT_FIELD] = {"field", TYPE_ANY},
        [LAYOUT_WORD] = {"word", TYPE_ANY},     [LAYOUT_ADDRESS] = {"address", TYPE_ANY},
    };
    if (!layouts->basic[kind]) {
        Layout *layout = add_layout(layouts, kind);
        layout->stem = basics[kind].stem;
        layout->words = 1;
        layout->type = lattice_primitive(layouts->lattice, basics[kind].type);
        layout->holds_ints = layout->has_ints = kind == LAYOUT_INT;
        layout->holds_pointers = layout->has_objects = layout_is_object(layout);
        layouts->basic[kind] = layout;
    }
    return layouts->basic[kind];
}

static LayoutKind kind_of(const Type *shape) {
    static const LayoutKind kinds[] = {
        [TYPE_NULL] = LAYOUT_NULL,           [TYPE_BOOL] = LAYOUT_BOOL,
        [TYPE_BYTE] = LAYOUT_BYTE,           [TYPE_INT] = LAYOUT_INT,
        [TYPE_ARRAY] = LAYOUT_ARRAY,         [TYPE_RECORD] = LAYOUT_RECORD,
        [TYPE_TUPLE] = LAYOUT_TUPLE,         [TYPE_UNION] = LAYOUT_UNION,
        [TYPE_REFERENCE] = LAYOUT_REFERENCE, [TYPE_CALLABLE] = LAYOUT_CALLABLE,
        [TYPE_VARIABLE] = LAYOUT_VOID,
    };
    return kinds[shape->kind];
}

// For a layout that has no name of its own. A part that is still being made has no stem yet.
static const char *make_stem(Layouts *layouts, const Layout *layout) {
    enum { LONGEST_STEM = 40 };
    Text stem = {.arena = layouts->arena};
    bool is_record = layout->kind == LAYOUT_RECORD;
    uint32_t count = is_record ? layout_fields(layout).count : layout->parts.count;
    for (uint32_t i = 0; i < count && stem.length < LONGEST_STEM; i++) {
        const char *part =
            is_record ? layout_fields(layout).items[i].name->text : layout->parts.items[i]->stem;
        text_format(&stem, "%s%.*s",
                    i == 0                         ? ""
                    : layout->kind == LAYOUT_UNION ? "_or_"
                                                   : "_",
                    LONGEST_STEM, part ? part : "self");
    }
    text_append(&stem, layout->kind == LAYOUT_ARRAY       ? "_array"
                       : layout->kind == LAYOUT_REFERENCE ? "_reference"
                       : layout->kind == LAYOUT_CALLABLE  ? "_callable"
                       : layout->is_open                  ? "_open"
                                                          : "");
    return text_string(&stem);
}

static const Layout *find_layout(Layouts *layouts, const Type *type);

static const Layout *find_compound(Layouts *layouts, const Type *type, const Type *shape,
                                   TypeList parts) {
    const Name *outline = outline_of(layouts, shape, parts.count);
    LayoutList *peers = map_get(&layouts->by_outline, outline);
    if (!peers) {
        peers = ARENA_NEW(layouts->arena, LayoutList);
        map_put(layouts->arena, &layouts->by_outline, outline, peers);
    }
    for (uint32_t i = 0; i < peers->count; i++) {
        if (have_one_layout(layouts, peers->items[i]->type, shape)) {
            return peers->items[i];
        }
    }
    Layout *layout = add_layout(layouts, kind_of(shape));
    layout->type = shape;
    layout->is_open = shape->kind == TYPE_RECORD && shape->record.is_open;
    layout->is_packed = is_packed(layouts, shape);
    if (layout->is_packed) {
        layout->stem = "packed_array";
    } else if (type->kind == TYPE_NAMED && shape->kind != TYPE_ARRAY) {
        layout->stem = type->named.declaration->name->text;
    }
    VECTOR_PUSH(layouts->arena, peers, layout);
    for (uint32_t i = 0; i < parts.count; i++) {
        VECTOR_PUSH(layouts->arena, &layout->parts, find_layout(layouts, parts.items[i]));
    }
    if (layout->is_open) {
        VECTOR_PUSH(layouts->arena, &layout->parts, layout_basic(layouts, LAYOUT_HIDDEN));
    }
    layout->stem = layout->stem ? layout->stem : make_stem(layouts, layout);
    return layout;
}

static const Layout *find_layout(Layouts *layouts, const Type *type) {
    const Layout *layout = map_get(&layouts->by_type, type);
    if (layout) {
        return layout;
    }
    const Type *shape = lattice_shape(layouts->lattice, type);
    TypeList parts = {0};
    if (shape->kind == TYPE_UNION) {
        parts = distinct_leaves(layouts, shape);
    } else {
        for (uint32_t i = 0; i < lattice_part_count(shape); i++) {
            VECTOR_PUSH(layouts->arena, &parts, lattice_part(shape, i));
        }
    }
    if (shape->kind == TYPE_UNION && parts.count < 2) {
        layout = parts.count == 1 ? find_layout(layouts, parts.items[0])
                                  : layout_basic(layouts, LAYOUT_VOID);
    } else if (kind_of(shape) < LAYOUT_ARRAY) {
        layout = layout_basic(layouts, kind_of(shape));
    } else {
        layout = find_compound(layouts, type, shape, parts);
    }
    map_put(layouts->arena, &layouts->by_type, type, layout);
    return layout;
}

// ---- Settling the layouts from `first` on

static bool is_aggregate(const Layout *layout) {
    return layout->kind == LAYOUT_RECORD || layout->kind == LAYOUT_TUPLE ||
           layout->kind == LAYOUT_UNION;
}

// `visits` holds, for each new layout, the last goal for which it was searched.
static bool embeds(const Layout *layout, const Layout *goal, uint32_t first,
                   const Layout **visits) {
    if (layout->id < first || !is_aggregate(layout) || visits[layout->id - first] == goal) {
        return false;
    }
    visits[layout->id - first] = goal;
    for (uint32_t i = 0; i < layout->parts.count; i++) {
        if (layout->parts.items[i] == goal || embeds(layout->parts.items[i], goal, first, visits)) {
            return true;
        }
    }
    return false;
}

// Structs are copied about on the stack, and a few lines can declare one that is larger than it.
static uint32_t measure(Layouts *layouts, Layout *layout) {
    enum { LARGEST_STRUCT = 512 };
    if (layout->words > 0) {
        return layout->words;
    }
    uint32_t words = 1;
    for (uint32_t i = 0; is_aggregate(layout) && !layout->is_boxed && i < layout->parts.count;
         i++) {
        uint32_t part = measure(layouts, layouts->all.items[layout->parts.items[i]->id]);
        if (layout->kind == LAYOUT_UNION) {
            words = part < words ? words : part + 1;
        } else {
            words = i == 0 ? part : words + part;
            layout->is_boxed = words > LARGEST_STRUCT;
        }
    }
    return layout->words = layout->is_boxed ? 1 : words;
}

static unsigned traits_of(const Layout *layout) {
    return layout->holds_ints + layout->holds_pointers + layout->has_ints + layout->has_open +
           layout->has_packed + layout->has_objects;
}

// Whether anything changed.
static bool inherit_traits(Layout *layout) {
    unsigned before = traits_of(layout);
    layout->holds_pointers |= layout_is_pointer(layout);
    layout->has_objects |= layout_is_object(layout);
    layout->has_open |= layout->is_open;
    layout->has_packed |= layout->is_packed;
    for (uint32_t i = 0; !layout_is_object(layout) && i < layout->parts.count; i++) {
        const Layout *part = layout->parts.items[i];
        layout->holds_ints |= part->holds_ints && !layout_is_pointer(layout);
        layout->holds_pointers |= part->holds_pointers;
        layout->has_ints |= part->has_ints && !layout->is_packed;
        layout->has_packed |= part->has_packed;
        layout->has_open |= part->has_open;
        layout->has_objects |= part->has_objects;
    }
    return traits_of(layout) != before;
}

static void settle(Layouts *layouts, uint32_t first) {
    uint32_t count = layouts->all.count - first;
    Layout **fresh = layouts->all.items + first;
    const Layout **visits = ARENA_ARRAY(layouts->arena, const Layout *, count);
    for (uint32_t i = 0; i < count; i++) {
        fresh[i]->is_boxed = fresh[i]->is_recursive =
            fresh[i]->kind != LAYOUT_UNION && embeds(fresh[i], fresh[i], first, visits);
    }
    for (uint32_t i = 0; i < count; i++) {
        measure(layouts, fresh[i]);
    }
    for (uint32_t i = 0; i < count; i++) {
        LayoutList arms = fresh[i]->parts;
        fresh[i]->is_nullable = fresh[i]->kind == LAYOUT_UNION && arms.count == 2 &&
                                arms.items[0]->kind == LAYOUT_NULL &&
                                layout_is_pointer(arms.items[1]);
    }
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t i = count; i-- > 0;) {
            has_changed |= inherit_traits(fresh[i]);
        }
    }
}

const Layout *layout_of(Layouts *layouts, const Type *type) {
    uint32_t first = layouts->all.count;
    const Layout *layout = find_layout(layouts, type);
    if (layouts->all.count > first) {
        settle(layouts, first);
    }
    return layout;
}

const Layout *layout_stored(Layouts *layouts, const Layout *array) {
    return array->is_packed ? layout_basic(layouts, LAYOUT_PACKED_INT) : array->parts.items[0];
}

bool layout_is_object(const Layout *layout) {
    return layout->kind >= LAYOUT_REFERENCE && layout->kind <= LAYOUT_FIELD;
}

bool layout_is_pointer(const Layout *layout) {
    return layout->kind == LAYOUT_ARRAY || layout->is_boxed || layout->is_nullable ||
           layout_is_object(layout);
}

FieldList layout_fields(const Layout *record) {
    return record->type->record.fields;
}

int layout_field_index(const Layout *record, const Name *name) {
    return lattice_field_index(record->type, name);
}

bool layout_same_parts(const Layout *left, const Layout *right) {
    return left->parts.count == right->parts.count &&
           memcmp(left->parts.items, right->parts.items,
                  left->parts.count * sizeof *left->parts.items) == 0;
}
