// The compiler from end to end:
//
//     read ─▶ sources ─ parse, resolve ─▶ tree ─ type ─▶ core ─ prove ─▶ verdicts ─ emit ─▶ C
//
// A stage runs only if those before it found no error, with one exception: name resolution, typing
// and the flow checks all run together, so that one `check` shows every mistake in a file.
#include "driver/pipeline.h"

#include "core/validate.h"
#include "driver/dump.h"
#include "driver/entry.h"
#include "driver/proving.h"
#include "driver/report/report.h"
#include "driver/system/lifetime.h"

#ifdef NDEBUG
enum { VALIDATES_CORE = false };
#else
enum { VALIDATES_CORE = true };
#endif

// The stage that was running is left as it is, so the report is made from nothing of its own.
static void refuse_expansion(void *context, const TypeDeclaration *declaration) {
    const Compilation *stopped = context;
    Arena *arena = arena_create_like(stopped->arena);
    Compilation refusal = {.arena = arena,
                           .options = stopped->options,
                           .inputs = stopped->inputs,
                           .diagnostics = {.arena = arena}};
    diagnostics_error(&refusal.diagnostics, CODE_LIMIT_EXCEEDED, declaration->span,
                      "`%s` and other templates unfold to more types than the limit of %d",
                      declaration->name->text, LATTICE_UNFOLDING_LIMIT);
    lifetime_exit(report_print(&refusal, EXIT_PROGRAM));
}

Compilation *compilation_create(Arena *arena, const Options *options) {
    Compilation *compilation = ARENA_NEW(arena, Compilation);
    compilation->arena = arena;
    compilation->options = options;
    compilation->names.arena = arena;
    compilation->diagnostics.arena = arena;
    compilation->front = (Front){arena, &compilation->names, &compilation->diagnostics};
    compilation->library.front = &compilation->front;
    compilation->lattice = lattice_create(arena);
    lattice_set_limit_handler(compilation->lattice, refuse_expansion, compilation);
    return compilation;
}

void compilation_destroy(Compilation *compilation) {
    lattice_destroy(compilation->lattice);
}

static ExitStatus status_so_far(const Compilation *compilation) {
    return diagnostics_count(&compilation->diagnostics, SEVERITY_ERROR) > 0 ? EXIT_PROGRAM
                                                                            : EXIT_FINE;
}

ExitStatus pipeline_read(Compilation *compilation, StringList paths) {
    return inputs_gather(compilation->arena, &compilation->diagnostics, paths,
                         &compilation->inputs);
}

static SyntaxModuleList parse(Compilation *compilation, const FrontLibrary *library) {
    SourceList sources = {0};
    for (uint32_t i = 0; i < compilation->inputs.files.count; i++) {
        VECTOR_PUSH(compilation->arena, &sources, compilation->inputs.files.items[i].source);
    }
    return front_parse_all(&compilation->front, sources, library);
}

static ExitStatus validate(const Compilation *compilation) {
    // An audit asks whileyc to distrust itself, so it validates in a release build too.
    bool is_wanted = compilation->options->checks == CHECKS_AUDIT || VALIDATES_CORE;
    const char *complaint =
        is_wanted ? core_validate(compilation->arena, compilation->program) : NULL;
    return complaint ? status_internal("lowering", complaint) : EXIT_FINE;
}

ExitStatus pipeline_type(Compilation *compilation) {
    const Front *front = &compilation->front;
    FrontLibrary library = library_interface(&compilation->library);
    SyntaxModuleList modules = parse(compilation, &library);
    if (status_so_far(compilation) != EXIT_FINE) {
        return EXIT_PROGRAM;
    }
    SyntaxProgram *syntax = front_resolve(front, modules, &library);
    compilation->syntax = syntax;
    dump_stage(compilation, DUMP_SYNTAX);

    front_check_duplicates(front, syntax);
    CheckerOptions typing = compilation->options->typing;
    typing.has_lenient_statics = compilation->inputs.project != NULL;
    compilation->checker = checker_run(front, compilation->lattice, syntax, typing);
    front_check_definite_assignment(front, syntax);
    front_check_final_variables(front, syntax);
    if (status_so_far(compilation) != EXIT_FINE) {
        return EXIT_PROGRAM;
    }
    compilation->program = checker_program(compilation->checker);
    dump_stage(compilation, DUMP_CORE);
    return validate(compilation);
}

static ExitStatus prove(Compilation *compilation, Goal goal) {
    ExitStatus status =
        goal == GOAL_PROOFS ? proving_verify(compilation) : proving_for_build(compilation);
    if (status != EXIT_FINE) {
        return status;
    }
    dump_stage(compilation, DUMP_VERDICTS);
    return status_so_far(compilation);
}

static ExitStatus emit(Compilation *compilation) {
    const Options *options = compilation->options;
    const CodegenOptions settings = {
        .verdicts = proving_usable_verdicts(compilation),
        .is_audit = options->checks == CHECKS_AUDIT,
        .entry_kind = compilation->entry_kind,
        .entries = compilation->entries,
        .header_name = options->header ? path_base_name(options->header) : NULL,
    };
    compilation->output = codegen_emit(compilation->arena, compilation->program, &settings,
                                       &compilation->diagnostics);
    return status_so_far(compilation);
}

ExitStatus pipeline_run(Compilation *compilation, Goal goal) {
    ExitStatus status = pipeline_read(compilation, compilation->options->operands);
    if (status == EXIT_FINE) {
        status = pipeline_type(compilation);
    }
    if (status != EXIT_FINE || goal == GOAL_TYPES) {
        return status;
    }
    status = entry_choose(compilation, goal);
    if (status != EXIT_FINE || compilation->options->interprets) {
        return status;
    }
    status = prove(compilation, goal);
    if (status != EXIT_FINE || goal == GOAL_PROOFS) {
        return status;
    }
    return emit(compilation);
}
