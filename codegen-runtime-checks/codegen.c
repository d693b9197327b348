// The whole of the back end: core is translated to routines (ir.h), which are analysed for speed
// and then printed with the parts of the runtime that they use.
#include "codegen-runtime-checks/codegen.h"

#include "codegen-runtime-checks/unit.h"

CodegenOutput codegen_emit(Arena *arena, const Program *program, const CodegenOptions *options,
                           Diagnostics *diagnostics) {
    const Effects *effects = effects_analyse(arena, program);
    // Whether packing arrays pays shows only at the end, so it may take a second try.
    for (bool may_pack = true;; may_pack = false) {
        Unit unit = {.arena = arena,
                     .program = program,
                     .effects = effects,
                     .options = options,
                     .diagnostics = diagnostics,
                     .names = {.arena = arena},
                     .layouts = {.arena = arena, .lattice = program->lattice},
                     .may_pack = may_pack};
        unit.globals.names = &unit.names;
        if (!translate_program(&unit)) {
            return (CodegenOutput){0};
        }
        analyse_program(&unit);
        if (!unit.packing_is_harmful) {
            return emit_program(&unit);
        }
    }
}
