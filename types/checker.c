#include "types/checker.h"

#include "types/definition.h"
#include "types/recheck.h"
#include "types/volatile_templates.h"

static Checker *create(const Front *front, Lattice *lattice, const SyntaxProgram *syntax,
                       CheckerOptions options) {
    Checker *checker = ARENA_NEW(front->arena, Checker);
    *checker = (Checker){.arena = front->arena,
                         .names = front->names,
                         .diagnostics = front->diagnostics,
                         .lattice = lattice,
                         .syntax = syntax,
                         .options = options,
                         .program = ARENA_NEW(front->arena, Program)};
    checker->program->arena = front->arena;
    checker->program->lattice = lattice;
    for (TypeKind kind = TYPE_VOID; kind <= TYPE_INT; kind++) {
        checker->primitives[kind] = lattice_primitive(lattice, kind);
    }
    return checker;
}

Checker *checker_run(const Front *front, Lattice *lattice, const SyntaxProgram *syntax,
                     CheckerOptions options) {
    Checker *checker = create(front, lattice, syntax, options);
    declarations_define_types(checker);
    volatility_survey(checker);
    holes_fill(checker);
    declarations_define_signatures(checker);
    if (options.has_lenient_statics && !options.strict) {
        lenient_statics_find(checker);
    }
    for (uint32_t i = 0; i < syntax->declarations.count; i++) {
        definition_lower(checker, &checker->declared[i]);
    }
    holes_add_notes(checker);
    static_cycles_check(checker);
    if (diagnostics_count(checker->diagnostics, SEVERITY_ERROR) == 0) {
        core_number(checker->program);
        volatility_complete(checker);
        volatile_templates_settle(checker);
        recheck_order(checker);
        enumerations_split(checker);
        open_cells_check(checker);
        void_results_check(checker);
    }
    return checker;
}

Program *checker_program(const Checker *checker) {
    return checker->program;
}

const Function *checker_function(const Checker *checker, const SyntaxDeclaration *declaration) {
    return declarations_of(checker, declaration)->function;
}
