// Copying values between their layouts and whiley_value trees. Each layout gets up to three
// helpers: one tests a tree's shape, one reads a tree that has passed, and one makes a tree.
#include "codegen-runtime-checks/interop/boundary.h"

typedef void (*BodyWriter)(Emitter *emitter, const Layout *layout, Text *body);

static const char *const kinds[LAYOUT_KIND_COUNT] = {
    [LAYOUT_NULL] = "WHILEY_NULL",   [LAYOUT_BOOL] = "WHILEY_BOOL",
    [LAYOUT_BYTE] = "WHILEY_BYTE",   [LAYOUT_INT] = "WHILEY_INT",
    [LAYOUT_ARRAY] = "WHILEY_ARRAY", [LAYOUT_RECORD] = "WHILEY_RECORD",
    [LAYOUT_TUPLE] = "WHILEY_TUPLE"};

// A call of the layout's helper, whose parameter is `value`.
static const char *call_helper(Emitter *emitter, Product product, BodyWriter write,
                               const Layout *layout, const char *operand) {
    Arena *arena = emitter->arena;
    const char *name = emit_known(emitter, product, layout);
    if (!name) {
        const char *parameter = "const whiley_value *value";
        const char *result = "bool";
        const char *verb = "fits";
        if (product == PRODUCT_FROM_HOST) {
            result = emit_type(emitter, layout);
            verb = "import";
        } else if (product == PRODUCT_TO_HOST) {
            parameter = emit_declaration(emitter, layout, "value");
            result = "whiley_value *";
            verb = "export";
        }
        name = emit_christen(emitter, product, layout, verb, layout->stem);
        Text body = {.arena = arena};
        if (layout_is_pointer(layout)) {
            text_format(&body, "    %s\n", emit_stack_check(emitter));
        }
        write(emitter, layout, &body);
        emit_helper(emitter, arena_format(arena, "static %s %s(%s)", result, name, parameter),
                    text_string(&body));
    }
    return arena_format(arena, "%s(%s)", name, operand);
}

static const char *field_literal(Emitter *emitter, const Layout *record, uint32_t index) {
    return spelling_string(emitter->arena, layout_fields(record).items[index].name->text);
}

static const char *member_of_value(Emitter *emitter, const Layout *layout, uint32_t index) {
    return layout->kind == LAYOUT_TUPLE
               ? arena_format(emitter->arena, "whiley_item(value, %u)", index)
               : arena_format(emitter->arena, "whiley_field(value, %s)",
                              field_literal(emitter, layout, index));
}

// ---- Testing

// Whether `value` has the kind and the members of a layout that is no union, whatever they hold.
static const char *has_outline(Emitter *emitter, const Layout *layout) {
    Text test = {.arena = emitter->arena};
    text_format(&test, "whiley_kind_of(value) == %s", kinds[layout->kind]);
    if (layout->kind == LAYOUT_RECORD || layout->kind == LAYOUT_TUPLE) {
        text_format(&test, " && whiley_length(value) == %u", layout->parts.count);
    }
    for (uint32_t i = 0; layout->kind == LAYOUT_RECORD && i < layout->parts.count; i++) {
        text_format(&test, " && %s", member_of_value(emitter, layout, i));
    }
    return text_string(&test);
}

static void write_test(Emitter *emitter, const Layout *layout, Text *body) {
    LayoutList parts = layout->parts;
    bool is_union = layout->kind == LAYOUT_UNION;
    if (layout->kind == LAYOUT_ARRAY) {
        text_format(body,
                    "    for (size_t i = 0; i < whiley_length(value); i++) {\n"
                    "        if (!(%s)) return false;\n    }\n",
                    boundary_value_fits(emitter, parts.items[0], "whiley_item(value, i)"));
    }
    text_format(body, "    return %s", is_union ? "false" : has_outline(emitter, layout));
    for (uint32_t i = 0; layout->kind != LAYOUT_ARRAY && i < parts.count; i++) {
        text_format(body, " %s\n        %s", is_union ? "||" : "&&",
                    boundary_value_fits(emitter, parts.items[i],
                                        is_union ? "value" : member_of_value(emitter, layout, i)));
    }
    text_append(body, ";\n");
}

const char *boundary_value_fits(Emitter *emitter, const Layout *layout, const char *value) {
    if (layout->kind == LAYOUT_VOID) {
        return "false";
    }
    return layout->kind <= LAYOUT_INT
               ? arena_format(emitter->arena, "whiley_kind_of(%s) == %s", value,
                              kinds[layout->kind])
               : call_helper(emitter, PRODUCT_FITS, write_test, layout, value);
}

// ---- Reading

const char *boundary_construct(Emitter *emitter, const Layout *layout, const char *members) {
    const char *structure = emit_struct(emitter, layout);
    return layout->is_boxed ? arena_format(emitter->arena, "%s((%s){1, %s})",
                                           emit_new(emitter, layout, structure), structure, members)
                            : arena_format(emitter->arena, "(%s){%s}", structure, members);
}

// The whole tree is known to fit, so an arm's outline decides unless a later arm shares it. To test
// deeply at each level would take quadratic time.
static const char *chooses_arm(Emitter *emitter, const Layout *whole, uint32_t index) {
    NameTable *names = &emitter->unit->names;
    const Layout *arm = whole->parts.items[index];
    const Name *outline = name_of(names, has_outline(emitter, arm));
    for (uint32_t later = index + 1; later < whole->parts.count; later++) {
        if (name_of(names, has_outline(emitter, whole->parts.items[later])) == outline) {
            return boundary_value_fits(emitter, arm, "value");
        }
    }
    return outline->text;
}

static void write_union_reader(Emitter *emitter, const Layout *layout, Text *body) {
    for (uint32_t i = 0; i < layout->parts.count; i++) {
        const Layout *arm = layout->parts.items[i];
        const char *value = boundary_read_value(emitter, arm, "value");
        if (arm->kind == LAYOUT_NULL) {
            value = emit_nothing(emitter, layout);
        } else if (!layout->is_nullable) {
            value = arena_format(emitter->arena, "(%s){.tag = %u, .%s = %s}",
                                 emit_struct(emitter, layout), i,
                                 emit_part_name(emitter, layout, i), value);
        }
        if (i + 1 < layout->parts.count) {
            text_format(body, "    if (%s) return %s;\n", chooses_arm(emitter, layout, i), value);
        } else {
            text_format(body, "    return %s;\n", value);
        }
    }
}

static void write_reader(Emitter *emitter, const Layout *layout, Text *body) {
    LayoutList parts = layout->parts;
    if (layout->kind == LAYOUT_UNION) {
        write_union_reader(emitter, layout, body);
    } else if (layout->kind == LAYOUT_ARRAY) {
        text_format(body,
                    "    %s = wy_array_new((int64_t)whiley_length(value), %s);\n"
                    "    for (size_t i = 0; i < whiley_length(value); i++) array->items[i] = %s;\n"
                    "    return array;\n",
                    emit_declaration(emitter, layout, "array"), emit_elements(emitter, layout),
                    boundary_read_value(emitter, parts.items[0], "whiley_item(value, i)"));
    } else {
        Text members = {.arena = emitter->arena};
        for (uint32_t i = 0; i < parts.count; i++) {
            text_format(
                &members, "%s\n        %s", i > 0 ? "," : "",
                boundary_read_value(emitter, parts.items[i], member_of_value(emitter, layout, i)));
        }
        text_format(body, "    return %s;\n",
                    boundary_construct(emitter, layout, text_string(&members)));
    }
}

const char *boundary_read_value(Emitter *emitter, const Layout *layout, const char *value) {
    if (layout->kind <= LAYOUT_NULL) {
        return emit_nothing(emitter, layout);
    }
    return layout->kind <= LAYOUT_INT
               ? arena_format(emitter->arena, "wy_value_to_%s(%s)", layout->stem, value)
               : call_helper(emitter, PRODUCT_FROM_HOST, write_reader, layout, value);
}

// ---- Making

static const char *make_part(Emitter *emitter, const Layout *layout, uint32_t index) {
    return boundary_make_value(emitter, layout->parts.items[index],
                               emit_part(emitter, layout, "value", index));
}

static void write_union_maker(Emitter *emitter, const Layout *layout, Text *body) {
    uint32_t last = layout->parts.count - 1;
    for (uint32_t i = 0; i < last; i++) {
        text_format(body, "    if (%s) return %s;\n",
                    layout->is_nullable ? "!value"
                                        : arena_format(emitter->arena, "value.tag == %u", i),
                    make_part(emitter, layout, i));
    }
    text_format(body, "    return %s;\n", make_part(emitter, layout, last));
}

static void write_maker(Emitter *emitter, const Layout *layout, Text *body) {
    if (layout->kind == LAYOUT_UNION) {
        write_union_maker(emitter, layout, body);
        return;
    }
    if (layout->kind == LAYOUT_ARRAY) {
        text_format(body,
                    "    whiley_value *made = whiley_array();\n"
                    "    for (wy_count i = 0; i < value->head.length; i++) "
                    "made = whiley_append(made, %s);\n    return made;\n",
                    boundary_make_value(emitter, layout->parts.items[0], "value->items[i]"));
        return;
    }
    bool is_tuple = layout->kind == LAYOUT_TUPLE;
    text_format(body, "    whiley_value *made = whiley_%s();\n", is_tuple ? "tuple" : "record");
    for (uint32_t i = 0; i < layout->parts.count; i++) {
        if (is_tuple) {
            text_format(body, "    made = whiley_append(made, %s);\n",
                        make_part(emitter, layout, i));
        } else {
            text_format(body, "    made = whiley_set_field(made, %s, %s);\n",
                        field_literal(emitter, layout, i), make_part(emitter, layout, i));
        }
    }
    text_append(body, "    return made;\n");
}

const char *boundary_make_value(Emitter *emitter, const Layout *layout, const char *operand) {
    if (layout->kind <= LAYOUT_NULL) {
        return "whiley_null()";
    }
    if (layout->kind == LAYOUT_INT) {
        return arena_format(emitter->arena, "wy_value_of_int(%s)", operand);
    }
    return layout->kind < LAYOUT_INT
               ? arena_format(emitter->arena, "whiley_%s(%s)", layout->stem, operand)
               : call_helper(emitter, PRODUCT_TO_HOST, write_maker, layout, operand);
}
