// The whole of the back end: core is translated to routines (ir.h), which are analysed for speed
// and then printed with the parts of the runtime that they use.
#include "codegen-runtime-checks/codegen.h"

#include "codegen-runtime-checks/unit.h"

CodegenOutput codegen_emit(Arena *arena, const Program *program, const CodegenOptions *options,
                           Diagnostics *diagnostics) {
    Unit unit = {.arena = arena,
                 .program = program,
                 .effects = effects_analyse(arena, program),
                 .options = options,
                 .diagnostics = diagnostics,
                 .names = {.arena = arena},
                 .layouts = {.arena = arena, .lattice = program->lattice}};
    unit.globals.names = &unit.names;
    if (!translate_program(&unit)) {
        return (CodegenOutput){0};
    }
    analyse_program(&unit);
    return emit_program(&unit);
}
