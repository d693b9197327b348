// Whether a cast can fail. The question is put as a program: a function that casts its parameter is
// added to a copy of the module, and the verifier judges it like any other.
#include <stdio.h>
#include <string.h>

#include "driver/fix/changes.h"
#include "driver/proving.h"
#include "driver/query/query.h"
#include "driver/report/report.h"

#define FUNCTION_NAME "whileyc_type_sub"

typedef struct {
    Compilation *compilation;
    const Source *source;
    uint32_t start; // of the added function
} Trial;

static Trial compile_trial(Query *query) {
    const Source *scope = query->speller.module ? query->speller.module->source : NULL;
    const char *parameter = "value";
    while (strstr(query->words.items[0], parameter) || strstr(query->words.items[1], parameter)) {
        parameter = arena_format(query->arena, "%s_", parameter);
    }
    Text text = {.arena = query->arena};
    text_append_bytes(&text, scope ? scope->text : "", scope ? scope->length : 0);
    Trial trial = {.start = (uint32_t)text.length};
    const char *target = query_show(query, query->types.items[1]);
    text_format(&text, "\nfunction " FUNCTION_NAME "(%s %s) -> (%s %s_cast):\n    return (%s) %s\n",
                query_show(query, query->types.items[0]), parameter, target, parameter, target,
                parameter);
    trial.source = source_create(query->arena, scope ? scope->path : "query" WHILEY_SUFFIX,
                                 text.bytes, text.length);

    Inputs inputs = {0};
    VECTOR_PUSH(query->arena, &inputs.files, (InputFile){trial.source, false});
    for (uint32_t i = 0; i < query->compilation->inputs.files.count; i++) {
        InputFile file = query->compilation->inputs.files.items[i];
        if (file.source != scope) {
            VECTOR_PUSH(query->arena, &inputs.files, file);
        }
    }
    trial.compilation = changes_compile(query->compilation, &inputs, CASTS_INSERT);
    return trial;
}

static bool is_in_trial(const Trial *trial, Span span) {
    return span.source == trial->source && span.start >= trial->start;
}

static Status worst_status(const Trial *trial) {
    Status worst = STATUS_PROVED;
    CheckList checks = trial->compilation->program->checks;
    for (uint32_t i = 0; i < checks.count && worst != STATUS_REFUTED; i++) {
        Status status = trial->compilation->verification.verdicts[i].status;
        if (checks.items[i]->type && is_in_trial(trial, checks.items[i]->static_span) &&
            status != STATUS_PROVED) {
            worst = status;
        }
    }
    return worst;
}

// NULL if the verifier gave none.
static const char *failing_value(const Trial *trial) {
    const Diagnostics *diagnostics = &trial->compilation->diagnostics;
    for (uint32_t i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = diagnostics->list.items[i];
        if (is_in_trial(trial, diagnostic->span) && diagnostic->counterexample.count > 0) {
            return diagnostic->counterexample.items[0].value;
        }
    }
    return NULL;
}

static void print_verdict(const Trial *trial) {
    Status status = worst_status(trial);
    const char *value = status == STATUS_REFUTED ? failing_value(trial) : NULL;
    if (value) {
        report_line(trial->compilation->arena, "fails for %s", value);
    } else {
        puts(status == STATUS_PROVED ? "always holds"
                                     : "may fail: no proof was found, and no value that fails");
    }
}

ExitStatus query_prove_cast(Query *query) {
    Trial trial = compile_trial(query);
    trial.compilation->only_proves = name_of(&trial.compilation->names, FUNCTION_NAME);
    ExitStatus status = EXIT_FINE;
    if (!trial.compilation->program) {
        const Diagnostic *error = trial.compilation->diagnostics.list.items[0];
        report_line(query->arena, "may fail: it was not put to the solver, since %s",
                    is_in_trial(&trial, error->span) ? "no program can write this cast"
                                                     : "the program has errors");
    } else if ((status = proving_verify(trial.compilation)) == EXIT_FINE) {
        print_verdict(&trial);
    }
    compilation_destroy(trial.compilation);
    return status;
}
