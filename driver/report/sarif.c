// `--format=sarif`: SARIF 2.1.0, as code-scanning services read it.
//
// Paths are relative to one root. A result's fingerprint is made of its code, its path and the
// words that it points at, and not of its line number, so a finding keeps its identity when the
// code around it moves or the checkout does.
#include <ctype.h>
#include <string.h>
#include <xxhash.h>

#include "driver/entry.h"
#include "driver/report/machine.h"

#define SCHEMA                                                                                     \
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
#define ROOT_ID "%SRCROOT%"

typedef struct {
    Arena *arena;
    const char *root; // absolute
    json_t *rules;
    json_t *rule_positions; // by code
    json_t *occurrences;    // how many results have had each fingerprint
    Map uris;               // by source
} Log;

// ---- Places

// The current directory, which in CI is the checkout, unless the program lies elsewhere.
static const char *choose_root(const Compilation *compilation) {
    Arena *arena = compilation->arena;
    const Inputs *inputs = &compilation->inputs;
    const char *here = path_absolute(arena, ".");
    const char *home = here;
    if (inputs->project) {
        home = path_absolute(arena, inputs->project->directory);
    } else if (inputs->files.count > 0) {
        home = path_absolute(arena, path_directory(arena, inputs->files.items[0].source->path));
    }
    return path_below(home, here) ? here : home;
}

static void append_uri_path(Text *uri, const char *path) {
    for (; *path; path++) {
        unsigned char byte = (unsigned char)*path;
        if (isalnum(byte) || strchr("/-._~", byte)) {
            text_append_char(uri, *path);
        } else {
            text_format(uri, "%%%02X", byte);
        }
    }
}

static const char *relative_uri(const Log *log, const Source *source) {
    Arena *arena = log->arena;
    Text uri = {.arena = arena};
    const char *path = source->path;
    if (!source->is_library) {
        path = path_join(arena, path_absolute(arena, path_directory(arena, path)),
                         path_base_name(path));
    }
    if (path[0] == '/' && log->root[0] == '/') {
        const char *base = log->root;
        for (; !path_below(path, base); base = path_directory(arena, base)) {
            text_append(&uri, "../");
        }
        path = path_below(path, base);
    }
    append_uri_path(&uri, path);
    return text_string(&uri);
}

static const char *uri_of(Log *log, const Source *source) {
    if (!map_get(&log->uris, source)) {
        map_put(log->arena, &log->uris, source, relative_uri(log, source));
    }
    return map_get(&log->uris, source);
}

static json_t *describe_artifact(Log *log, const Source *source) {
    return json_pack("{ss ss}", "uri", uri_of(log, source), "uriBaseId", ROOT_ID);
}

static json_t *describe_region(Span span) {
    Position start = source_position(span.source, span.start);
    Position end = source_position(span.source, span.end);
    return json_pack("{si si si si}", "startLine", start.line, "startColumn", start.column,
                     "endLine", end.line, "endColumn", end.column);
}

static json_t *describe_locations(Log *log, Span span) {
    if (!span.source) {
        return NULL;
    }
    return json_pack("[{s{so so}}]", "physicalLocation", "artifactLocation",
                     describe_artifact(log, span.source), "region", describe_region(span));
}

// ---- Results

static json_int_t rule_position(Log *log, Code code) {
    const char *rule_id = arena_format(log->arena, "E%d", (int)code);
    json_t *position = json_object_get(log->rule_positions, rule_id);
    if (!position) {
        position = json_integer((json_int_t)json_array_size(log->rules));
        json_object_set_new(log->rule_positions, rule_id, position);
        const char *advice = arena_format(log->arena, "Run `whileyc explain %s`.", rule_id);
        json_array_append_new(log->rules,
                              json_pack("{ss s{ss} s{ss}}", "id", rule_id, "shortDescription",
                                        "text", code_summary((int)code), "help", "text", advice));
    }
    return json_integer_value(position);
}

static void append_without_blanks(Text *text, Span span) {
    for (const char *next = span_excerpt(text->arena, span); *next; next++) {
        if (*next != ' ') {
            text_append_char(text, *next);
        }
    }
    text_append_char(text, '\n');
}

// Results that are otherwise alike are numbered in order.
static json_t *fingerprint(Log *log, const Diagnostic *diagnostic) {
    Span span = diagnostic->span;
    Text identity = {.arena = log->arena};
    text_format(&identity, "%d\n", (int)diagnostic->code);
    if (span.source) {
        text_format(&identity, "%s\n", uri_of(log, span.source));
        append_without_blanks(
            &identity, source_line(span.source, source_position(span.source, span.start).line));
        append_without_blanks(&identity, span);
    }
    const char *hash =
        arena_format(log->arena, "%016jx", (uintmax_t)XXH3_64bits(identity.bytes, identity.length));
    json_int_t number = json_integer_value(json_object_get(log->occurrences, hash)) + 1;
    json_object_set_new(log->occurrences, hash, json_integer(number));
    return json_sprintf("%s:%" JSON_INTEGER_FORMAT, hash, number);
}

static json_t *describe_fixes(Log *log, EditList edits) {
    if (edits.count == 0) {
        return NULL;
    }
    json_t *changes = json_array();
    json_t *replacements = NULL;
    for (uint32_t i = 0; i < edits.count; i++) {
        Span span = edits.items[i].span;
        if (i == 0 || span.source != edits.items[i - 1].span.source) {
            replacements = json_array();
            json_array_append_new(changes, json_pack("{so so}", "artifactLocation",
                                                     describe_artifact(log, span.source),
                                                     "replacements", replacements));
        }
        json_array_append_new(replacements,
                              json_pack("{so s{so}}", "deletedRegion", describe_region(span),
                                        "insertedContent", "text",
                                        machine_string(log->arena, edits.items[i].replacement)));
    }
    return json_pack("[{s{ss} so}]", "description", "text", "Make the edit of `whileyc fix`.",
                     "artifactChanges", changes);
}

// In a message, SARIF reads `{0}` as a placeholder and `[text](target)` as a link.
static json_t *describe_message(Arena *arena, const char *message) {
    Text text = {.arena = arena};
    for (const char *next = message; *next; next++) {
        if (*next == '{' || *next == '}') {
            text_append_char(&text, *next);
        } else if (next[0] == ']' && next[1] == '(') {
            text_append_char(&text, '\\');
        }
        text_append_char(&text, *next);
    }
    return json_pack("{so}", "text", machine_string(arena, text_string(&text)));
}

static json_t *describe_result(Log *log, const Diagnostic *diagnostic) {
    Text message = {.arena = log->arena};
    text_append(&message, diagnostic->message);
    for (uint32_t i = 0; i < diagnostic->notes.count; i++) {
        text_format(&message, "\nnote: %s", diagnostic->notes.items[i]);
    }
    json_t *properties = json_pack("{so*}", "counterexample",
                                   machine_counterexample(log->arena, diagnostic->counterexample));
    return json_pack("{so sI so so so* s{so} so* so}", "ruleId", machine_code(diagnostic->code),
                     "ruleIndex", rule_position(log, diagnostic->code), "level",
                     machine_severity(diagnostic->severity), "message",
                     describe_message(log->arena, text_string(&message)), "locations",
                     describe_locations(log, diagnostic->span), "partialFingerprints", "whileyc/v1",
                     fingerprint(log, diagnostic), "fixes", describe_fixes(log, diagnostic->fix),
                     "properties", properties);
}

static json_t *describe_failed_test(Log *log, const Function *method) {
    const Diagnostic failure = {
        .code = CODE_TEST_FAILED,
        .span = method->span,
        .message =
            arena_format(log->arena, "the test `%s` failed", entry_full_name(log->arena, method)),
    };
    return describe_result(log, &failure);
}

static json_t *describe_results(Log *log, const Diagnostics *diagnostics, TestResults tests) {
    json_t *results = json_array();
    for (uint32_t i = 0; i < diagnostics->list.count; i++) {
        json_array_append_new(results, describe_result(log, diagnostics->list.items[i]));
    }
    for (uint32_t i = 0; i < tests.count; i++) {
        if (!tests.items[i].has_passed) {
            json_array_append_new(results, describe_failed_test(log, tests.items[i].method));
        }
    }
    return results;
}

json_t *machine_sarif_report(const Compilation *compilation, TestResults tests) {
    Log log = {.arena = compilation->arena,
               .root = choose_root(compilation),
               .rules = json_array(),
               .rule_positions = json_object(),
               .occurrences = json_object()};
    json_t *results = describe_results(&log, &compilation->diagnostics, tests);
    json_decref(log.rule_positions);
    json_decref(log.occurrences);

    json_t *tool = json_pack("{s{ss ss so}}", "driver", "name", "whileyc", "semanticVersion",
                             WHILEYC_VERSION, "rules", log.rules);
    json_t *properties = json_pack("{so so*}", "trusted", machine_trusted(compilation), "summary",
                                   machine_summary(compilation));
    return json_pack("{ss ss s[{so ss so so}]}", "$schema", SCHEMA, "version", "2.1.0", "runs",
                     "tool", tool, "columnKind", "unicodeCodePoints", "results", results,
                     "properties", properties);
}
