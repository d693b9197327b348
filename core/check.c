// The codes and wording of checks. Messages are made on demand, since most are never shown.
#include "core/check.h"

#include <string.h>

#include "core/core.h"

static const struct {
    Code unproved;
    Code failed;
} codes[] = {
#define CHECK(name, static_code, runtime_code) {CODE_##static_code, CODE_##runtime_code},
#include "core/checks.def"
#undef CHECK
};

// A message is: the noun, the subject in backquotes, and one of the two complaints.
typedef struct {
    const char *noun;
    const char *unproved;
    const char *failed;
    const char *before; // of the summary, around the subject
    const char *after;
} Wording;

static const Wording wordings[] = {
    [CHECK_PRECONDITION] = {"precondition", "may not hold", "is false", "requires ", ""},
    [CHECK_HIDDEN_PRECONDITION] = {"call", "may break the precondition of what it calls",
                                   "breaks the precondition of what it calls", "",
                                   " meets the callee's precondition"},
    [CHECK_POSTCONDITION] = {"postcondition", "may not hold", "is false", "ensures ", ""},
    [CHECK_ARGUMENT_TYPE] = {"argument", "is not always", "is not", "", " is"},
    [CHECK_RESULT_TYPE] = {"result", "is not always", "is not", "", " is"},
    [CHECK_VALUE_TYPE] = {"value", "is not always", "is not", "", " is"},
    [CHECK_LOOP_ENTRY] = {"loop invariant", "may not hold on entry", "is false on entry", "where ",
                          ", on entry"},
    [CHECK_LOOP_STEP] = {"loop invariant", "may not hold after a pass", "is false after a pass",
                         "where ", ", after a pass"},
    [CHECK_ASSERT] = {"assertion", "may not hold", "is false", "assert ", ""},
    [CHECK_ASSUME] = {"assumption", "is taken on trust", "is false", "assume ", ""},
    [CHECK_INDEX_LOWER] = {"index", "may be negative", "is negative", "index ", " is not negative"},
    [CHECK_INDEX_UPPER] = {"index", "may be past the end of the array",
                           "is past the end of the array", "index ", " is below the length"},
    [CHECK_LENGTH] = {"length", "may be negative", "is negative", "length ", " is not negative"},
    [CHECK_RANGE] = {"range", "may end before it starts", "ends before it starts", "range ",
                     " is not reversed"},
    [CHECK_DIVISOR] = {"divisor", "may be zero", "is zero", "divisor ", " is not zero"},
    [CHECK_EXPONENT] = {"exponent", "may be negative", "is negative", "exponent ",
                        " is not negative"},
    [CHECK_FAIL] = {"statement", "may be reached", "was reached", "", " is not reached"},
};

Code check_static_code(const Check *check) {
    return codes[check->kind].unproved;
}

Code check_runtime_code(const Check *check) {
    return codes[check->kind].failed;
}

static const char *message(Arena *arena, const Check *check, const char *complaint) {
    const char *noun = wordings[check->kind].noun;
    const char *subject = span_excerpt(arena, check->subject);
    if (check->type) {
        const char *type = lattice_print(arena, check->type);
        const char *article = strchr("aeioAEIO", type[0]) ? "an" : "a";
        return arena_format(arena, "the %s `%s` %s %s `%s`", noun, subject, complaint, article,
                            type);
    }
    if (check->callee) {
        return arena_format(arena, "the %s `%s` of `%s` %s", noun, subject,
                            check->callee->name->text, complaint);
    }
    return arena_format(arena, "the %s `%s` %s", noun, subject, complaint);
}

const char *check_static_message(Arena *arena, const Check *check) {
    return message(arena, check, wordings[check->kind].unproved);
}

const char *check_runtime_message(Arena *arena, const Check *check) {
    return message(arena, check, wordings[check->kind].failed);
}

const char *check_summary(Arena *arena, const Check *check) {
    const Wording *wording = &wordings[check->kind];
    const char *summary = arena_format(arena, "%s`%s`%s", wording->before,
                                       span_excerpt(arena, check->subject), wording->after);
    if (check->type) {
        summary = arena_format(arena, "%s %s", summary, lattice_print(arena, check->type));
    }
    if (check->clause.source) {
        summary = arena_format(arena, "%s where `%s`", summary, span_excerpt(arena, check->clause));
    }
    return summary;
}
