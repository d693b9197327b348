// The C type of each layout. Records and tuples are structs, a union is a tag and its arms, and an
// array or a box is a pointer to a struct that starts with its count.
#include "codegen-runtime-checks/emit/emitter.h"

const Layout *emit_stored(Emitter *emitter, const Layout *array) {
    return layout_stored(&emitter->unit->layouts, array);
}

const char *emit_part_name(Emitter *emitter, const Layout *layout, uint32_t index) {
    Arena *arena = emitter->arena;
    if (layout->kind == LAYOUT_UNION) {
        return spelling_local(
            arena, arena_format(arena, "as%u_%s", index, layout->parts.items[index]->stem));
    }
    if (layout->kind == LAYOUT_TUPLE) {
        return arena_format(arena, "item%u", index);
    }
    FieldList fields = layout_fields(layout);
    return index < fields.count ? spelling_local(arena, fields.items[index].name->text) : "wy_rest";
}

const char *emit_part(Emitter *emitter, const Layout *layout, const char *whole, uint32_t index) {
    if (layout->is_nullable) {
        return whole;
    }
    return arena_format(emitter->arena, "%s%s%s", whole, layout->is_boxed ? "->" : ".",
                        emit_part_name(emitter, layout, index));
}

static void define_struct(Emitter *emitter, const Layout *layout) {
    bool is_union = layout->kind == LAYOUT_UNION;
    Text members = {.arena = emitter->arena};
    if (layout->kind == LAYOUT_ARRAY) {
        text_format(&members, "    wy_array head;\n    %s;\n",
                    emit_declaration(emitter, emit_stored(emitter, layout), "items[]"));
    } else {
        text_append(&members, is_union           ? "    int64_t tag;\n    union {\n"
                              : layout->is_boxed ? "    wy_count wy_references;\n"
                                                 : "");
        for (uint32_t i = 0; i < layout->parts.count; i++) {
            text_format(&members, "%s%s;\n", is_union ? "        " : "    ",
                        emit_declaration(emitter, layout->parts.items[i],
                                         emit_part_name(emitter, layout, i)));
        }
        text_append(&members, is_union ? "    };\n" : "");
    }
    text_format(&emitter->sections[SECTION_TYPES], "struct %s {\n%s};\n\n",
                emit_struct(emitter, layout), text_string(&members));
}

static const char *name_struct(Emitter *emitter, const void *subject, const char *stem) {
    const char *name = emit_christen(emitter, PRODUCT_TYPE, subject, "type", stem);
    text_format(&emitter->sections[SECTION_TYPE_NAMES], "typedef struct %s %s;\n", name, name);
    return name;
}

// What a pointer leads to is defined later, since it may contain what is being defined now.
const char *emit_struct(Emitter *emitter, const Layout *layout) {
    const char *name = emit_known(emitter, PRODUCT_TYPE, layout);
    if (name) {
        return name;
    }
    name = name_struct(emitter, layout, layout->stem);
    if (layout_is_pointer(layout)) {
        VECTOR_PUSH(emitter->arena, &emitter->undefined, layout);
    } else {
        define_struct(emitter, layout);
    }
    return name;
}

void emit_pending_types(Emitter *emitter) {
    for (uint32_t i = 0; i < emitter->undefined.count; i++) {
        define_struct(emitter, emitter->undefined.items[i]);
    }
    emitter->undefined.count = 0;
}

const char *emit_object_struct(Emitter *emitter, const ObjectKind *kind) {
    const char *name = emit_known(emitter, PRODUCT_TYPE, kind);
    if (name) {
        return name;
    }
    name = name_struct(emitter, kind, kind->stem);
    Text members = {.arena = emitter->arena};
    for (uint32_t i = 0; i < kind->slots.count; i++) {
        const char *slot = arena_format(emitter->arena, "slot%u", i);
        text_format(&members, "    %s;\n", emit_declaration(emitter, kind->slots.items[i], slot));
    }
    text_format(&emitter->sections[SECTION_TYPES], "struct %s {\n    %s head;\n%s};\n\n", name,
                kind->has_history ? "wy_cell" : "wy_object", text_string(&members));
    return name;
}

const char *emit_type(Emitter *emitter, const Layout *layout) {
    static const char *const basics[LAYOUT_KIND_COUNT] = {
        [LAYOUT_VOID] = "char",    [LAYOUT_NULL] = "char",
        [LAYOUT_BOOL] = "bool",    [LAYOUT_BYTE] = "uint8_t",
        [LAYOUT_INT] = "int64_t",  [LAYOUT_PACKED_INT] = "uint8_t",
        [LAYOUT_WORD] = "int64_t", [LAYOUT_ADDRESS] = "const void *"};
    if (basics[layout->kind]) {
        return basics[layout->kind];
    }
    if (layout_is_object(layout)) {
        return "wy_object *";
    }
    if (layout->is_nullable) {
        return emit_type(emitter, layout->parts.items[1]);
    }
    const char *name = emit_struct(emitter, layout);
    return layout_is_pointer(layout) ? arena_format(emitter->arena, "%s *", name) : name;
}

const char *emit_declaration(Emitter *emitter, const Layout *layout, const char *name) {
    return arena_format(emitter->arena, "%s%s%s", emit_type(emitter, layout),
                        layout_is_pointer(layout) ? "" : " ", name);
}

const char *emit_nothing(Emitter *emitter, const Layout *layout) {
    if (layout_is_pointer(layout)) {
        return arena_format(emitter->arena, "(%s)NULL", emit_type(emitter, layout));
    }
    if (layout->kind <= LAYOUT_INT || layout->kind >= LAYOUT_WORD) {
        return "0";
    }
    return arena_format(emitter->arena, "(%s){0}", emit_type(emitter, layout));
}
