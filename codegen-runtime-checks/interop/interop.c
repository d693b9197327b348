// Nothing crosses to or from the user's C: each attempt is reported.
#include "codegen-runtime-checks/interop/interop.h"

Term *interop_call_native(Builder *builder, TermList arguments, const Layout *result) {
    (void)arguments;
    const Function *function = builder->recipe->function;
    diagnostics_error(builder->unit->diagnostics, CODE_BAD_INTERFACE, function->span,
                      "the native `%s` has no implementation", function->name->text);
    builder->translator->has_failed = true;
    return builder_unreachable(builder, result);
}

// A library is a table of its exports, which keeps their code in the file.
bool interop_emit(Emitter *emitter, const char **header) {
    *header = emitter->unit->options->header_name ? "" : NULL;
    for (uint32_t i = 0; i < emitter->unit->exports.count; i++) {
        const char *name =
            emit_routine(emitter, emitter->unit->exports.items[i].routine, FORM_GENERAL);
        text_format(&emitter->sections[SECTION_ENTRY],
                    "void (*const %s_address)(void) = (void (*)(void))%s;\n", name, name);
    }
    return true;
}
