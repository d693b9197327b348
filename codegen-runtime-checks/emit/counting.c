// The helpers that count references, written for each layout that needs them.
//
// A struct's helpers come in two forms, like routines: the fast one skips the ints. The helpers of
// a block on the heap ask at run time whether any big integer is alive, so an array of ints is
// freed or copied without being read.
#include "codegen-runtime-checks/emit/emitter.h"

typedef enum { COUNT_UP, COUNT_DOWN } Direction;

// Some values, each with C that names it.
typedef struct {
    const Layout *layout;
    const char *value;
} Holding;

typedef VECTOR(Holding) Holdings;

bool emit_is_counted(const Layout *layout, Form form) {
    return layout->holds_pointers || (layout->holds_ints && form == FORM_GENERAL);
}

static const char *count_one(Emitter *emitter, Holding holding, Direction direction, Form form) {
    if (direction == COUNT_DOWN || !emit_is_counted(holding.layout, form)) {
        return emit_release(emitter, holding.layout, holding.value, form);
    }
    return arena_format(emitter->arena, "%s;",
                        emit_retain(emitter, holding.layout, holding.value, form));
}

// One line for each, after `prefix`.
static const char *count_all(Emitter *emitter, Holdings holdings, Direction direction, Form form,
                             const char *prefix) {
    Text lines = {.arena = emitter->arena};
    for (uint32_t i = 0; i < holdings.count; i++) {
        const char *line = count_one(emitter, holdings.items[i], direction, form);
        if (line) {
            text_format(&lines, "%s%s\n", prefix, line);
        }
    }
    return text_string(&lines);
}

// The same in whichever form suits the moment. `loop` goes before each line.
static const char *count_on_heap(Emitter *emitter, Holdings holdings, Direction direction,
                                 const char *indent, const char *loop) {
    Arena *arena = emitter->arena;
    bool holds_ints = false;
    for (uint32_t i = 0; i < holdings.count; i++) {
        holds_ints |= holdings.items[i].layout->holds_ints;
    }
    const char *prefix = arena_format(arena, "%s%s%s", indent, holds_ints ? "    " : "", loop);
    const char *fast = count_all(emitter, holdings, direction, FORM_FAST, prefix);
    if (!holds_ints) {
        return fast;
    }
    const char *general = count_all(emitter, holdings, direction, FORM_GENERAL, prefix);
    return arena_format(arena, "%sif (wy_bigs) {\n%s%s}%s\n", indent, general, indent,
                        *fast ? arena_format(arena, " else {\n%s%s}", fast, indent) : "");
}

// Leaves out part `skipped`, if there is one.
static Holdings parts_of(Emitter *emitter, const Layout *layout, const char *whole,
                         uint32_t skipped) {
    Holdings parts = {0};
    for (uint32_t i = 0; i < layout->parts.count; i++) {
        if (i != skipped) {
            VECTOR_PUSH(emitter->arena, &parts,
                        (Holding){layout->parts.items[i], emit_part(emitter, layout, whole, i)});
        }
    }
    return parts;
}

// ---- Structs

static const char *struct_helper(Emitter *emitter, const Layout *layout, Direction direction,
                                 Form form) {
    form = layout->holds_ints ? form : FORM_FAST;
    Product product = (direction == COUNT_UP ? PRODUCT_RETAIN : PRODUCT_RELEASE) + form;
    const char *name = emit_known(emitter, product, layout);
    if (name) {
        return name;
    }
    Arena *arena = emitter->arena;
    name = emit_christen(
        emitter, product, layout, direction == COUNT_UP ? "retain" : "release",
        arena_format(arena, "%s%s", layout->stem, form == FORM_GENERAL ? "_general" : ""));
    Holdings parts = parts_of(emitter, layout, "value", UINT32_MAX);
    Text body = {.arena = arena};
    for (uint32_t i = 0; i < parts.count; i++) {
        const char *line = count_one(emitter, parts.items[i], direction, form);
        if (line && layout->kind == LAYOUT_UNION) {
            text_format(&body, "    if (value.tag == %u) {\n        %s\n    }\n", i, line);
        } else if (line) {
            text_format(&body, "    %s\n", line);
        }
    }
    text_append(&body, direction == COUNT_UP ? "    return value;\n" : "");
    const char *type = emit_type(emitter, layout);
    emit_helper(emitter,
                arena_format(arena, "static inline %s %s(%s value)",
                             direction == COUNT_UP ? type : "void", name, type),
                text_string(&body));
    return name;
}

// ---- Blocks

// The last part of a box that is null or a box of the same layout; else UINT32_MAX. It is freed by
// a loop.
static uint32_t tail_of(const Layout *block) {
    uint32_t tail = UINT32_MAX;
    for (uint32_t i = 0; block->is_boxed && i < block->parts.count; i++) {
        const Layout *part = block->parts.items[i];
        tail = part->is_nullable && part->parts.items[1] == block ? i : tail;
    }
    return tail;
}

// Objects have a queue of their own, so the search stops at them.
static bool parts_lead_to(Arena *scratch, Map *seen, const Layout *layout, const Layout *goal) {
    if (!layout->holds_pointers || layout_is_object(layout) || map_get(seen, layout)) {
        return false;
    }
    map_put(scratch, seen, layout, layout);
    uint32_t skipped = layout == goal ? tail_of(goal) : UINT32_MAX;
    for (uint32_t i = 0; i < layout->parts.count; i++) {
        const Layout *part = layout->parts.items[i];
        if (i != skipped && (part == goal || parts_lead_to(scratch, seen, part, goal))) {
            return true;
        }
    }
    return false;
}

// Whether freeing an array or a box would recurse as deep as the data goes.
static bool nests(Emitter *emitter, const Layout *block) {
    static const bool answers[] = {false, true};
    const bool *answer = map_get(&emitter->nesting, block);
    if (!answer) {
        Arena *scratch = arena_create_like(emitter->arena);
        answer = &answers[parts_lead_to(scratch, &(Map){0}, block, block)];
        arena_destroy(scratch);
        map_put(emitter->arena, &emitter->nesting, block, answer);
    }
    return *answer;
}

// The lines that free `block`, and leave its tail in its place.
static const char *free_one(Emitter *emitter, const Layout *block) {
    if (!block->is_boxed) {
        return arena_format(emitter->arena,
                            "        wy_array_free(&block->head, %s);\n        block = NULL;\n",
                            emit_elements(emitter, block));
    }
    uint32_t tail = tail_of(block);
    const char *parts =
        count_on_heap(emitter, parts_of(emitter, block, "block", tail), COUNT_DOWN, "        ", "");
    return arena_format(emitter->arena,
                        "        void *next = %s;\n%s"
                        "        wy_free(block, sizeof *block);\n        block = next;\n",
                        tail == UINT32_MAX ? "NULL" : emit_part(emitter, block, "block", tail),
                        parts);
}

// For a box, or an array that nests.
static const char *free_helper(Emitter *emitter, const Layout *block) {
    Arena *arena = emitter->arena;
    const char *name = emit_known(emitter, PRODUCT_FREE, block);
    if (name) {
        return name;
    }
    name = emit_christen(emitter, PRODUCT_FREE, block, "free", block->stem);
    Text body = {.arena = arena};
    if (nests(emitter, block)) {
        text_append(&body, "    static wy_backlog backlog;\n"
                           "    if (!wy_backlog_admit(&backlog, block)) return;\n");
    }
    const char *lines = free_one(emitter, block);
    text_format(&body, "    do {\n%s    } while (wy_drop(block)%s);\n", lines,
                nests(emitter, block) ? " || (block = wy_backlog_next(&backlog))" : "");
    emit_helper(emitter,
                arena_format(arena, "WY_OUTLINE void %s(%s)", name,
                             emit_declaration(emitter, block, "block")),
                text_string(&body));
    return name;
}

const char *emit_elements(Emitter *emitter, const Layout *array) {
    Arena *arena = emitter->arena;
    const char *name = emit_known(emitter, PRODUCT_ELEMENTS, array);
    if (name) {
        return arena_format(arena, "&%s", name);
    }
    name = emit_christen(emitter, PRODUCT_ELEMENTS, array, "elements", array->stem);
    text_format(&emitter->sections[SECTION_PROTOTYPES], "static const wy_elements %s;\n", name);
    const Layout *element = emit_stored(emitter, array);
    const char *type = emit_type(emitter, element);
    Holding item = {element, arena_format(arena, "((%s *)items)[i]", type)};
    const char *helpers[] = {"NULL", "NULL"};
    for (Direction way = COUNT_UP; ir_is_counted(element) && way <= COUNT_DOWN; way++) {
        helpers[way] =
            spelling_global(&emitter->unit->globals,
                            way == COUNT_UP ? "retain_each" : "release_each", element->stem);
        emit_helper(
            emitter,
            arena_format(arena, "static void %s(void *items, wy_count count)", helpers[way]),
            count_on_heap(emitter, (Holdings){.items = &item, .count = 1}, way, "    ",
                          "for (wy_count i = 0; i < count; i++) "));
    }
    text_format(&emitter->sections[SECTION_DATA],
                "static const wy_elements %s = {sizeof(%s), %s, %s};\n", name, type,
                helpers[COUNT_UP], helpers[COUNT_DOWN]);
    return arena_format(arena, "&%s", name);
}

const char *emit_new(Emitter *emitter, const void *subject, const char *structure) {
    const char *name = emit_known(emitter, PRODUCT_NEW, subject);
    if (!name) {
        name = emit_christen(emitter, PRODUCT_NEW, subject, "new", structure + sizeof "type_");
        emit_helper(emitter,
                    arena_format(emitter->arena, "WY_INLINE void *%s(%s value)", name, structure),
                    arena_format(emitter->arena,
                                 "    %s *block = wy_allocate(sizeof value);\n    *block = value;\n"
                                 "    return block;\n",
                                 structure));
    }
    return name;
}

const char *emit_references(Emitter *emitter, const Layout *layout, const char *pointer) {
    return arena_format(emitter->arena, "%s->%s", pointer,
                        layout->is_boxed ? "wy_references" : "head.references");
}

const char *emit_unshare(Emitter *emitter, const Layout *layout, const char *pointer) {
    Arena *arena = emitter->arena;
    if (!layout->is_boxed) {
        return arena_format(arena, "wy_array_unshare(%s, %s)", pointer,
                            emit_elements(emitter, layout));
    }
    const char *name = emit_known(emitter, PRODUCT_UNSHARE, layout);
    if (!name) {
        name = emit_christen(emitter, PRODUCT_UNSHARE, layout, "unshare", layout->stem);
        const char *structure = emit_struct(emitter, layout);
        const char *parts = count_on_heap(emitter, parts_of(emitter, layout, "box", UINT32_MAX),
                                          COUNT_UP, "    ", "");
        emit_helper(emitter, arena_format(arena, "WY_OUTLINE void *%s(%s *box)", name, structure),
                    arena_format(arena,
                                 "    box->wy_references--;\n    box = %s(*box);\n"
                                 "    box->wy_references = 1;\n%s    return box;\n",
                                 emit_new(emitter, layout, structure), parts));
    }
    return arena_format(arena, "%s(%s)", name, pointer);
}

// ---- Any layout

const char *emit_retain(Emitter *emitter, const Layout *layout, const char *value, Form form) {
    if (!emit_is_counted(layout, form)) {
        return value;
    }
    const char *function = layout->kind == LAYOUT_INT ? "wy_retain"
                           : layout_is_pointer(layout)
                               ? "wy_share"
                               : struct_helper(emitter, layout, COUNT_UP, form);
    return arena_format(emitter->arena, "%s(%s)", function, value);
}

const char *emit_release(Emitter *emitter, const Layout *layout, const char *value, Form form) {
    Arena *arena = emitter->arena;
    if (!emit_is_counted(layout, form)) {
        return NULL;
    }
    layout = layout->is_nullable ? layout->parts.items[1] : layout;
    if (layout->kind == LAYOUT_ARRAY && !nests(emitter, layout)) {
        return arena_format(arena, "wy_array_release(%s, %s);", value,
                            emit_elements(emitter, layout));
    }
    if (layout->is_boxed || layout->kind == LAYOUT_ARRAY) {
        return arena_format(arena, "WY_BOX_RELEASE(%s, %s);", value, free_helper(emitter, layout));
    }
    const char *function = layout->kind == LAYOUT_INT ? "wy_release"
                           : layout_is_object(layout)
                               ? "wy_object_release"
                               : struct_helper(emitter, layout, COUNT_DOWN, form);
    return arena_format(arena, "%s(%s);", function, value);
}

// ---- Objects

static void describe_slots(Emitter *emitter, const ObjectKind *kind, Text *fields) {
    Arena *arena = emitter->arena;
    const char *structure = emit_object_struct(emitter, kind);
    Holdings slots = {0};
    for (uint32_t i = 0; i < kind->slots.count; i++) {
        VECTOR_PUSH(arena, &slots,
                    (Holding){kind->slots.items[i],
                              arena_format(arena, "((%s *)object)->slot%u", structure, i)});
    }
    text_format(fields, ".size = sizeof(%s)", structure);
    // Only the history of a cell ever copies an object.
    for (Direction way = kind->has_history ? COUNT_UP : COUNT_DOWN; way <= COUNT_DOWN; way++) {
        const char *body = count_on_heap(emitter, slots, way, "    ", "");
        if (*body) {
            const char *role = way == COUNT_UP ? "retain" : "release";
            const char *name = spelling_global(&emitter->unit->globals, role, kind->stem);
            emit_helper(emitter, arena_format(arena, "static void %s(wy_object *object)", name),
                        body);
            text_format(fields, ", .%s = %s", role, name);
        }
    }
}

const char *emit_kind(Emitter *emitter, const ObjectKind *kind) {
    static const char *const wrappings[] = {[WRAPPING_NONE] = "",
                                            [WRAPPING_CAST] = ", .wrapping = WY_WRAPPER",
                                            [WRAPPING_ADAPTER] = ", .wrapping = WY_ADAPTER"};
    const char *name = emit_known(emitter, PRODUCT_DATA, kind);
    if (!name) {
        name = emit_christen(emitter, PRODUCT_DATA, kind, "kind", kind->stem);
        Text fields = {.arena = emitter->arena};
        describe_slots(emitter, kind, &fields);
        if (kind->label) {
            text_format(&fields, ", .name = %s", spelling_string(emitter->arena, kind->label));
        }
        if (kind->entry) {
            text_format(&fields, ",\n    .code = (wy_code)%s, .general_code = (wy_code)%s%s",
                        emit_routine(emitter, kind->entry, FORM_FAST),
                        emit_routine(emitter, kind->entry, FORM_GENERAL),
                        wrappings[kind->wrapping]);
        }
        if (kind->field) {
            text_format(&fields, ", .format = %s", emit_format(emitter, kind->slots.items[0]));
        }
        text_format(&emitter->sections[SECTION_DATA], "static const wy_kind %s = {\n    %s};\n",
                    name, text_string(&fields));
    }
    return arena_format(emitter->arena, "&%s", name);
}
