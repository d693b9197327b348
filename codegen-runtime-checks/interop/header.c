// The header. The C file holds the same declarations, so it needs no other file to build.
#include "codegen-runtime-checks/interop/boundary.h"

#include <string.h>

const char *boundary_declaration(Arena *arena, const Crossing *crossing, const char *name,
                                 bool is_borrowed) {
    bool is_pointer = boundary_is_pointer(crossing);
    return arena_format(arena, "%s%s %s%s", is_pointer && is_borrowed ? "const " : "",
                        crossing->c_type, is_pointer ? "*" : "", name);
}

// A parameter must not hide a struct from the parameters after it.
static const char *claim_parameter(Unit *unit, Scope *scope, const char *wanted) {
    const char *name = boundary_local_name(unit, wanted);
    CrossingList structs = unit->interface->structs;
    for (uint32_t i = 0; i < structs.count; i++) {
        if (strcmp(structs.items[i]->c_type, name) == 0) {
            name = arena_format(unit->arena, "%s_", name);
        }
    }
    return spelling_claim(scope, name);
}

const char *boundary_prototype(Unit *unit, const Signature *signature, bool is_definition) {
    Arena *arena = unit->arena;
    Scope scope = {.names = &unit->names};
    Text list = {.arena = arena};
    for (uint32_t i = 0; i < signature->parameters.count; i++) {
        const Crossing *crossing = signature->parameters.items[i];
        const Name *written = signature->function->parameters.items[i]->name;
        const char *wanted = written ? written->text : "argument";
        const char *name =
            is_definition ? arena_format(arena, "wy_%u", i) : claim_parameter(unit, &scope, wanted);
        text_format(&list, ", %s", boundary_declaration(arena, crossing, name, true));
        if (crossing->kind == CROSS_ARRAY) {
            const char *length = arena_format(arena, "%s_length", is_definition ? name : wanted);
            text_format(&list, ", size_t %s", spelling_claim(&scope, length));
        }
    }
    if (signature->result->kind == CROSS_ARRAY) {
        text_format(&list, ", size_t *%s",
                    spelling_claim(&scope, is_definition ? "wy_result_length" : "result_length"));
    }
    const char *head = arena_format(arena, "%s(%s)", signature->name,
                                    list.length > 0 ? text_string(&list) + strlen(", ") : "void");
    return boundary_declaration(arena, signature->result, head, false);
}

bool boundary_uses_values(const Interface *interface) {
    bool uses_values = false;
    for (uint32_t i = 0; i < interface->signatures.count; i++) {
        const Signature *signature = interface->signatures.items[i];
        uses_values |= !signature->obstacle && signature->result->kind == CROSS_VALUE;
        for (uint32_t at = 0; at < signature->parameters.count; at++) {
            uses_values |= signature->parameters.items[at]->kind == CROSS_VALUE;
        }
    }
    return uses_values;
}

// The guard follows the text, so that two headers can share a definition but not confuse two.
static void append_guarded(Unit *unit, Text *output, const char *subject, const char *text) {
    uint32_t hash = name_of(&unit->names, text)->hash;
    text_format(output, "#ifndef WHILEY_%s_%08X\n#define WHILEY_%s_%08X\n%s#endif\n", subject, hash,
                subject, hash, text);
}

static void append_struct(Unit *unit, Text *output, const Crossing *crossing) {
    Text text = {.arena = unit->arena};
    text_format(&text, "typedef struct %s {\n", crossing->c_type);
    for (uint32_t i = 0; i < crossing->parts.count; i++) {
        text_format(&text, "    %s %s;\n", crossing->parts.items[i]->c_type,
                    boundary_member_name(unit, crossing->layout, i));
    }
    text_format(&text, "} %s;\n", crossing->c_type);
    append_guarded(unit, output, "STRUCT", text_string(&text));
    text_append_char(output, '\n');
}

static uint32_t later_end(uint32_t end, Span span) {
    return span.end > end ? span.end : end;
}

static uint32_t end_of_clauses(uint32_t end, ClauseList clauses) {
    for (uint32_t i = 0; i < clauses.count; i++) {
        end = later_end(end, clauses.items[i].condition->span);
    }
    return end;
}

// The lines of the source from the keyword to the end of the contract.
static void append_contract(Arena *arena, Text *output, const Function *function) {
    uint32_t end = function->span.end;
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        end = later_end(end, function->parameters.items[i]->span);
    }
    end = function->result ? later_end(end, function->result->span) : end;
    end = end_of_clauses(end_of_clauses(end, function->preconditions), function->postconditions);
    const char *text = function->span.source->text;
    end += (uint32_t)strcspn(text + end, "\r\n");
    end -= text[end - 1] == ':';
    for (uint32_t start = function->span.start; start < end;) {
        uint32_t length = (uint32_t)strcspn(text + start, "\r\n");
        length = length < end - start ? length : end - start;
        text_format(output, "// %s\n",
                    spelling_comment(arena, arena_string(arena, text + start, length)));
        start += length + (uint32_t)strspn(text + start + length, "\r\n");
    }
}

static void append_functions(Unit *unit, Text *output, bool are_natives, const char *heading) {
    SignatureList signatures = unit->interface->signatures;
    for (uint32_t i = 0; i < signatures.count; i++) {
        const Signature *signature = signatures.items[i];
        if (signature->obstacle || signature->function->is_native != are_natives) {
            continue;
        }
        text_append(output, heading);
        heading = "";
        if (signature->is_big) {
            text_append(output, "// The same, for integers that may not fit an int64_t.\n");
        } else {
            append_contract(unit->arena, output, signature->function);
        }
        text_format(output, "%s;\n\n", boundary_prototype(unit, signature, false));
    }
}

const char *boundary_declarations(Unit *unit) {
    Text text = {.arena = unit->arena};
    text_append(&text, boundary_support(unit->arena, "failure_api.h"));
    if (boundary_uses_values(unit->interface)) {
        text_append(&text, boundary_support(unit->arena, "value_api.h"));
    }
    for (uint32_t i = 0; i < unit->interface->structs.count; i++) {
        append_struct(unit, &text, unit->interface->structs.items[i]);
    }
    append_functions(unit, &text, false,
                     "// ---- Exports. Give an array result to free(), and a whiley_value to "
                     "whiley_free().\n\n");
    append_functions(
        unit, &text, true,
        "// ---- Natives, for you to define. An array result comes from malloc().\n\n");
    return text_string(&text);
}

const char *boundary_header(Unit *unit) {
    Text header = {.arena = unit->arena};
    text_format(&header, "// %s, generated by whileyc. Link with its C file and `-lgmp`.\n",
                spelling_comment(unit->arena, unit->options->header_name));
    append_guarded(unit, &header, "HEADER",
                   arena_format(unit->arena,
                                "\n#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n"
                                "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n%s"
                                "#ifdef __cplusplus\n}\n#endif\n\n",
                                boundary_declarations(unit)));
    return text_string(&header);
}
