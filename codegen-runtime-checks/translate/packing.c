// Strings and other arrays of a type from 0 to 255 take one byte for each element.
//
// Such an array must be copied to be used as an `int[]`, where without packing that is free. So a
// program is packed wholly or not at all: codegen.c starts again without, if that copy could be
// made often. The host's arrays are never packed, since nothing vouches for their elements.
#include "codegen-runtime-checks/translate/translate.h"

static bool trades_values_with_host(const Program *program) {
    for (uint32_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        bool has_values =
            function->parameters.count > 0 || function->result_type->kind != TYPE_VOID;
        if ((function->is_export || function->is_native) && has_values &&
            !function->span.source->is_library) {
            return true;
        }
    }
    return false;
}

Map translate_byte_sized_types(Builder *builder) {
    const Program *program = builder->unit->program;
    Map byte_sized = {0};
    if (!builder->unit->may_pack || trades_values_with_host(program)) {
        return byte_sized;
    }
    for (uint32_t i = 0; i < program->types.count; i++) {
        const TypeDeclaration *declaration = program->types.items[i];
        const Type *type = declaration->parameters.count == 0
                               ? lattice_named(program->lattice, declaration, (TypeList){0})
                               : NULL;
        if (type && lattice_shape(program->lattice, type)->kind == TYPE_INT) {
            Interval range = translate_type_range(builder, type);
            if (range.low >= 0 && range.high <= UINT8_MAX) {
                map_put(builder->arena, &byte_sized, type, type);
            }
        }
    }
    return byte_sized;
}

// Arms are chosen by shape, which does not show whether the elements would fit in bytes.
bool translate_packing_is_ambiguous(Layouts *layouts) {
    for (uint32_t i = 0; i < layouts->all.count; i++) {
        const Layout *whole = layouts->all.items[i];
        for (uint32_t arm = 0; whole->kind == LAYOUT_UNION && arm < whole->parts.count; arm++) {
            if (whole->parts.items[arm]->has_packed &&
                layout_sole_arm(layouts, whole, whole->parts.items[arm]) < 0) {
                return true;
            }
        }
    }
    return false;
}
