// Static data: constants, globals, and all that the report of a failure needs.
#include "codegen-runtime-checks/emit/emitter.h"

#include "base/render.h"

static const char *address_of(Emitter *emitter, const char *name) {
    return arena_format(emitter->arena, "&%s", name);
}

static const char *harmless(Emitter *emitter, const char *text) {
    Text safe = {.arena = emitter->arena};
    render_harmless(&safe, text);
    return text_string(&safe);
}

const char *emit_site(Emitter *emitter, Span span) {
    if (!span.source) {
        return "NULL";
    }
    Arena *arena = emitter->arena;
    const Name *range =
        name_of(&emitter->unit->names, arena_format(arena, "%u %u", span.start, span.end));
    const char *name = map_get_pair(&emitter->sites, span.source, range);
    if (!name) {
        name = spelling_global(
            &emitter->unit->globals, "site",
            arena_format(arena, "line%u", source_position(span.source, span.start).line));
        map_put_pair(arena, &emitter->sites, span.source, range, name);
        Text snippet = {.arena = arena};
        render_snippet(&snippet, span, RENDER_PLAIN);
        text_format(&emitter->sections[SECTION_DATA], "static const wy_site %s = {%s,\n    %s};\n",
                    name, spelling_string(arena, harmless(emitter, span_location(arena, span))),
                    spelling_string(arena, text_string(&snippet)));
    }
    return address_of(emitter, name);
}

// Where the clause is written, if the failure is reported elsewhere.
static const char *clause_note(Emitter *emitter, const Check *check) {
    Arena *arena = emitter->arena;
    bool is_contract = check->kind == CHECK_PRECONDITION || check->kind == CHECK_POSTCONDITION;
    Span clause = is_contract ? check->subject : check->clause;
    if (!clause.source) {
        return "";
    }
    const char *place = span_location(arena, clause);
    const char *note = is_contract ? arena_format(arena, "the clause is at %s", place)
                                   : arena_format(arena, "`%s` requires `%s` (%s)",
                                                  lattice_print(arena, check->type),
                                                  span_excerpt(arena, clause), place);
    return arena_format(arena, "  note: %s\n", harmless(emitter, note));
}

const char *emit_check(Emitter *emitter, const Check *check) {
    if (!check) {
        return "NULL";
    }
    Arena *arena = emitter->arena;
    const char *name = emit_known(emitter, PRODUCT_DATA, check);
    if (!name) {
        const CodegenOptions *options = emitter->unit->options;
        Code code = check_runtime_code(check);
        name =
            emit_christen(emitter, PRODUCT_DATA, check, "check", arena_format(arena, "E%d", code));
        const char *site = emit_site(emitter, check->runtime_span);
        const char *message = arena_format(arena, "error[E%d]: %s\n", code,
                                           harmless(emitter, check_runtime_message(arena, check)));
        bool is_proved = options->is_audit && options->verdicts &&
                         options->verdicts[check->id].status == STATUS_PROVED;
        text_format(&emitter->sections[SECTION_DATA],
                    "static const wy_check %s = {%s,\n    %s,\n    %s, %s};\n", name, site,
                    spelling_string(arena, message),
                    spelling_string(arena, clause_note(emitter, check)),
                    is_proved ? "true" : "false");
    }
    return address_of(emitter, name);
}

const char *emit_constant(Emitter *emitter, const Term *constant) {
    long long number = constant->constant;
    if (constant->layout->kind == LAYOUT_BOOL) {
        return number ? "true" : "false";
    }
    if (constant->layout->kind == LAYOUT_BYTE) {
        return arena_format(emitter->arena, "0x%02llx", number);
    }
    return number < 0 ? arena_format(emitter->arena, "(%lld)", number)
                      : arena_format(emitter->arena, "%lld", number);
}

// Its count starts at one, which nobody gives up. So it is never freed, and never written to.
const char *emit_table(Emitter *emitter, const Term *table) {
    enum { ITEMS_PER_LINE = 16 };
    uint32_t count = table->items.count;
    const void *subject = count > 0 ? (const void *)table : table->layout;
    const char *name = emit_known(emitter, PRODUCT_DATA, subject);
    if (!name) {
        name = emit_christen(emitter, PRODUCT_DATA, subject, "constant", table->layout->stem);
        Text items = {.arena = emitter->arena};
        for (uint32_t i = 0; i < count; i++) {
            const Term *item = table->items.items[i];
            text_format(&items, "%s%s,", i % ITEMS_PER_LINE == 0 ? "\n    " : " ",
                        item->kind == TERM_TABLE ? emit_table(emitter, item)
                                                 : emit_constant(emitter, item));
        }
        Text *data = &emitter->sections[SECTION_DATA];
        if (count == 0) {
            text_format(data, "static wy_array %s = {1, 0, 0};\n", name);
        } else {
            text_format(data,
                        "static struct { wy_array head; %s[%u]; } %s = {{1, %u, %u}, {%s}};\n",
                        emit_declaration(emitter, emit_stored(emitter, table->layout), "items"),
                        count, name, count, count, text_string(&items));
        }
    }
    return arena_format(emitter->arena, "((%s)(void *)&%s)", emit_type(emitter, table->layout),
                        name);
}

const char *emit_singleton(Emitter *emitter, const ObjectKind *kind) {
    const char *name = emit_known(emitter, PRODUCT_SINGLETON, kind);
    if (!name) {
        name = emit_christen(emitter, PRODUCT_SINGLETON, kind, "constant", kind->stem);
        const char *described = emit_kind(emitter, kind);
        text_format(&emitter->sections[SECTION_DATA], "static wy_object %s = {1, %s};\n", name,
                    described);
    }
    return arena_format(emitter->arena, "(&%s)", name);
}

const char *emit_global(Emitter *emitter, const Global *global) {
    if (!emit_known(emitter, PRODUCT_DATA, global)) {
        map_put(emitter->arena, &emitter->names[PRODUCT_DATA], global, global->name);
        const char *declaration = emit_declaration(emitter, global->layout, global->name);
        text_format(&emitter->sections[SECTION_DATA], "static %s;\n", declaration);
    }
    return global->name;
}

// ---- How values are shown

static const char *part_label(Emitter *emitter, const Layout *layout, uint32_t index) {
    const char *separator = index > 0 && layout->kind != LAYOUT_UNION ? ", " : "";
    if (layout->kind != LAYOUT_RECORD) {
        return separator;
    }
    FieldList fields = layout_fields(layout);
    return index < fields.count
               ? arena_format(emitter->arena, "%s%s: ", separator, fields.items[index].name->text)
               : "";
}

static const char *describe_parts(Emitter *emitter, const Layout *layout) {
    Arena *arena = emitter->arena;
    Text parts = {.arena = arena};
    text_format(&parts, ", .is_boxed = %s, .count = %u, .parts = (const struct wy_part[]){",
                layout_is_pointer(layout) ? "true" : "false", layout->parts.count);
    for (uint32_t i = 0; i < layout->parts.count; i++) {
        const char *offset =
            layout->kind == LAYOUT_ARRAY || layout->is_nullable
                ? "0"
                : arena_format(arena, "offsetof(%s, %s)", emit_struct(emitter, layout),
                               emit_part_name(emitter, layout, i));
        text_format(&parts, "\n    {%s, %s, %s},",
                    spelling_string(arena, part_label(emitter, layout, i)), offset,
                    emit_format(emitter, layout->is_packed ? emit_stored(emitter, layout)
                                                           : layout->parts.items[i]));
    }
    text_append_char(&parts, '}');
    if (layout->kind == LAYOUT_ARRAY) {
        text_format(&parts, ", .size = sizeof(%s)",
                    emit_type(emitter, emit_stored(emitter, layout)));
    }
    return text_string(&parts);
}

const char *emit_format(Emitter *emitter, const Layout *layout) {
    static const char *const shows[LAYOUT_KIND_COUNT] = {
        [LAYOUT_VOID] = "wy_show_word, .open = \"void\"",
        [LAYOUT_NULL] = "wy_show_word, .open = \"null\"",
        [LAYOUT_BOOL] = "wy_show_bool",
        [LAYOUT_BYTE] = "wy_show_byte",
        [LAYOUT_INT] = "wy_show_int",
        [LAYOUT_PACKED_INT] = "wy_show_packed_int",
        [LAYOUT_ARRAY] = "wy_show_array",
        [LAYOUT_RECORD] = "wy_show_members, .open = \"{\", .close = \"}\"",
        [LAYOUT_TUPLE] = "wy_show_members, .open = \"(\", .close = \")\"",
        [LAYOUT_UNION] = "wy_show_union",
        [LAYOUT_REFERENCE] = "wy_show_word, .open = \"new ...\"",
        [LAYOUT_CALLABLE] = "wy_show_callable",
        [LAYOUT_HIDDEN] = "wy_show_hidden"};
    const char *name = emit_known(emitter, PRODUCT_FORMAT, layout);
    if (!name) {
        name = emit_christen(emitter, PRODUCT_FORMAT, layout, "format", layout->stem);
        text_format(&emitter->sections[SECTION_PROTOTYPES], "static const wy_format %s;\n", name);
        bool has_parts = layout->kind >= LAYOUT_ARRAY && layout->kind <= LAYOUT_UNION;
        const char *parts = has_parts ? describe_parts(emitter, layout) : "";
        text_format(&emitter->sections[SECTION_DATA],
                    "static const wy_format %s = {.show = %s%s};\n", name, shows[layout->kind],
                    parts);
    }
    return address_of(emitter, name);
}
