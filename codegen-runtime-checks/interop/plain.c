// Copying values between their layouts and their plain C types. Nothing here fails, but for want of
// memory: an int that does not fit is noted, and the wrapper reports it once it has tidied up.
#include "codegen-runtime-checks/interop/boundary.h"

static const char *struct_to_whiley(Emitter *emitter, const Crossing *crossing,
                                    const char *operand) {
    Text members = {.arena = emitter->arena};
    for (uint32_t i = 0; i < crossing->parts.count; i++) {
        const char *member = arena_format(emitter->arena, "%s.%s", operand,
                                          boundary_member_name(emitter->unit, crossing->layout, i));
        text_format(&members, "%s%s", i > 0 ? ", " : "",
                    boundary_to_whiley(emitter, crossing->parts.items[i], member));
    }
    return boundary_construct(emitter, crossing->layout, text_string(&members));
}

static const char *struct_to_host(Emitter *emitter, const Crossing *crossing, const char *operand) {
    Text members = {.arena = emitter->arena};
    for (uint32_t i = 0; i < crossing->parts.count; i++) {
        text_format(&members, "%s%s", i > 0 ? ", " : "",
                    boundary_to_host(emitter, crossing->parts.items[i],
                                     emit_part(emitter, crossing->layout, operand, i)));
    }
    return arena_format(emitter->arena, "(%s){%s}", crossing->c_type, text_string(&members));
}

// The name of a function from a pointer and a length.
static const char *array_to_whiley(Emitter *emitter, const Crossing *crossing) {
    Arena *arena = emitter->arena;
    const char *name = emit_known(emitter, PRODUCT_FROM_HOST, crossing);
    if (!name) {
        name =
            emit_christen(emitter, PRODUCT_FROM_HOST, crossing, "import", crossing->layout->stem);
        const char *type = emit_type(emitter, crossing->layout);
        emit_helper(
            emitter,
            arena_format(arena, "static %s%s(const %s *items, size_t length)", type, name,
                         crossing->c_type),
            arena_format(arena,
                         "    %sarray = wy_array_new((int64_t)length, %s);\n"
                         "    for (size_t i = 0; i < length; i++) array->items[i] = %s;\n"
                         "    return array;\n",
                         type, emit_elements(emitter, crossing->layout),
                         boundary_to_whiley(emitter, crossing->parts.items[0], "items[i]")));
    }
    return name;
}

static const char *array_to_host(Emitter *emitter, const Crossing *crossing) {
    Arena *arena = emitter->arena;
    const char *name = emit_known(emitter, PRODUCT_TO_HOST, crossing);
    if (!name) {
        name = emit_christen(emitter, PRODUCT_TO_HOST, crossing, "export", crossing->layout->stem);
        emit_helper(
            emitter,
            arena_format(arena, "static %s *%s(%s)", crossing->c_type, name,
                         emit_declaration(emitter, crossing->layout, "array")),
            arena_format(arena,
                         "    %s *items = wy_host_items(array->head.length, sizeof *items);\n"
                         "    for (wy_count i = 0; i < array->head.length; i++) items[i] = %s;\n"
                         "    return items;\n",
                         crossing->c_type,
                         boundary_to_host(emitter, crossing->parts.items[0], "array->items[i]")));
    }
    return name;
}

const char *boundary_to_whiley(Emitter *emitter, const Crossing *crossing, const char *operand) {
    Arena *arena = emitter->arena;
    switch (crossing->kind) {
    case CROSS_NOTHING:
    case CROSS_BITS:
    case CROSS_NARROW:
        break;
    case CROSS_UINT64:
        return arena_format(arena, "wy_host_from_uint64(%s)", operand);
    case CROSS_INT64:
        return arena_format(arena, "wy_host_from_int64(%s)", operand);
    case CROSS_STRUCT:
        return struct_to_whiley(emitter, crossing, operand);
    case CROSS_ARRAY:
        return arena_format(arena, "%s(%s, %s_length)", array_to_whiley(emitter, crossing), operand,
                            operand);
    case CROSS_VALUE:
        return boundary_read_value(emitter, crossing->layout, operand);
    }
    return operand;
}

const char *boundary_to_host(Emitter *emitter, const Crossing *crossing, const char *operand) {
    Arena *arena = emitter->arena;
    switch (crossing->kind) {
    case CROSS_NOTHING:
    case CROSS_BITS:
        break;
    case CROSS_NARROW:
        return arena_format(arena, "(%s)%s", crossing->c_type, operand);
    case CROSS_UINT64:
        return arena_format(arena, "wy_host_to_uint64(%s)", operand);
    case CROSS_INT64:
        return arena_format(arena, "wy_host_to_int64(%s)", operand);
    case CROSS_STRUCT:
        return struct_to_host(emitter, crossing, operand);
    case CROSS_ARRAY:
        return arena_format(arena, "%s(%s)", array_to_host(emitter, crossing), operand);
    case CROSS_VALUE:
        return arena_format(arena, "wy_allocated(%s)",
                            boundary_make_value(emitter, crossing->layout, operand));
    }
    return operand;
}
