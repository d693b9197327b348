// `--format=json`. In Jansson's format strings, `o` takes over a value, and `o*` leaves the key
// out if the value is NULL.
#include "driver/report/machine.h"

#include "base/render.h"
#include "driver/entry.h"
#include "driver/report/trust.h"

json_t *machine_string(Arena *arena, const char *text) {
    json_t *string = json_string(text);
    if (string) {
        return string;
    }
    Text valid = {.arena = arena};
    render_harmless(&valid, text);
    return json_string(text_string(&valid));
}

json_t *machine_code(Code code) {
    return json_sprintf("E%d", (int)code);
}

json_t *machine_severity(Severity severity) {
    return json_string(severity == SEVERITY_ERROR ? "error" : "warning");
}

json_t *machine_counterexample(Arena *arena, BindingList bindings) {
    json_t *object = bindings.count > 0 ? json_object() : NULL;
    for (uint32_t i = 0; i < bindings.count; i++) {
        json_object_set_new(object, bindings.items[i].name,
                            machine_string(arena, bindings.items[i].value));
    }
    return object;
}

// Adds the span's keys, and gives the object back. The end is exclusive.
static json_t *with_place(Arena *arena, json_t *object, Span span) {
    if (span.source) {
        Position start = source_position(span.source, span.start);
        Position end = source_position(span.source, span.end);
        json_object_update_new(object, json_pack("{so si si si si}", "file",
                                                 machine_string(arena, span.source->path), "line",
                                                 start.line, "column", start.column, "endLine",
                                                 end.line, "endColumn", end.column));
    }
    return object;
}

static json_t *describe_fixes(Arena *arena, EditList edits) {
    json_t *array = edits.count > 0 ? json_array() : NULL;
    for (uint32_t i = 0; i < edits.count; i++) {
        json_t *edit =
            json_pack("{so}", "replacement", machine_string(arena, edits.items[i].replacement));
        json_array_append_new(array, with_place(arena, edit, edits.items[i].span));
    }
    return array;
}

static json_t *describe_diagnostic(Arena *arena, const Diagnostic *diagnostic) {
    json_t *notes = json_array();
    for (uint32_t i = 0; i < diagnostic->notes.count; i++) {
        json_array_append_new(notes, machine_string(arena, diagnostic->notes.items[i]));
    }
    json_t *object =
        json_pack("{so so so so so* so*}", "code", machine_code(diagnostic->code), "severity",
                  machine_severity(diagnostic->severity), "message",
                  machine_string(arena, diagnostic->message), "notes", notes, "counterexample",
                  machine_counterexample(arena, diagnostic->counterexample), "fixes",
                  describe_fixes(arena, diagnostic->fix));
    return with_place(arena, object, diagnostic->span);
}

static json_t *describe_obligation(Arena *arena, const Check *check, Verdict verdict) {
    json_t *object = json_pack("{so ss so so}", "code", machine_code(check_static_code(check)),
                               "status", report_status_word(verdict.status), "claim",
                               machine_string(arena, check_summary(arena, check)), "function",
                               machine_string(arena, entry_full_name(arena, check->owner)));
    return with_place(arena, object, check->static_span);
}

json_t *machine_trusted(const Compilation *compilation) {
    Arena *arena = compilation->arena;
    TrustList list = trust_list(compilation);
    json_t *array = json_array();
    for (uint32_t i = 0; i < list.count; i++) {
        json_t *entry = json_pack("{ss so}", "kind", list.items[i].kind, "message",
                                  machine_string(arena, list.items[i].description));
        json_array_append_new(array, with_place(arena, entry, list.items[i].span));
    }
    return array;
}

json_t *machine_summary(const Compilation *compilation) {
    const Verification *result = &compilation->verification;
    if (!result->verdicts) {
        return NULL;
    }
    return json_pack("{si si si si si si}", "proved", result->proved, "refuted", result->refuted,
                     "unproved", result->unproved, "assumed", result->assumed, "queries",
                     result->queries, "cacheHits", result->cache_hits);
}

static json_t *describe_tests(Arena *arena, TestResults tests) {
    json_t *array = json_array();
    for (uint32_t i = 0; i < tests.count; i++) {
        const Function *method = tests.items[i].method;
        json_t *test =
            json_pack("{so sb}", "name", machine_string(arena, entry_full_name(arena, method)),
                      "passed", tests.items[i].has_passed);
        json_array_append_new(array, with_place(arena, test, method->span));
    }
    return array;
}

json_t *machine_json_report(const Compilation *compilation, TestResults tests) {
    Arena *arena = compilation->arena;
    json_t *diagnostics = json_array();
    for (uint32_t i = 0; i < compilation->diagnostics.list.count; i++) {
        json_array_append_new(diagnostics,
                              describe_diagnostic(arena, compilation->diagnostics.list.items[i]));
    }
    const Verification *result = &compilation->verification;
    json_t *obligations = json_array();
    for (uint32_t i = 0; i < result->obligations.count; i++) {
        const Check *check = result->obligations.items[i];
        json_array_append_new(obligations,
                              describe_obligation(arena, check, result->verdicts[check->id]));
    }
    return json_pack("{so so so so* so*}", "diagnostics", diagnostics, "obligations", obligations,
                     "trusted", machine_trusted(compilation), "summary",
                     machine_summary(compilation), "tests",
                     compilation->entry_kind == ENTRY_TESTS ? describe_tests(arena, tests) : NULL);
}
