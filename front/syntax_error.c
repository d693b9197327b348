// Words the error for a token that the grammar cannot take.
//
// The code follows from what the grammar would accept in its place, and is the one that wyc gives.
// A note is added when the tokens around it show a known slip, or a habit from another language.
#include "base/lookalike.h"
#include "front/feeder.h"
#include "front/hint.h"

// ---- Characters that deceive ----

static bool report_lookalike(Feeder *feeder, const Token *token) {
    Span span = token_span(feeder->source, token);
    const char *description =
        token->kind == TOKEN_UNKNOWN ? lookalike_describe(feeder->builder.scratch, span) : NULL;
    if (description) {
        build_error(&feeder->builder, CODE_UNREADABLE_TEXT, span, "this is %s", description);
    }
    return description != NULL;
}

bool syntax_error_report_lookalike(Feeder *feeder) {
    return report_lookalike(feeder, feeder->next);
}

// The feeder looks ahead, so a character can be the reason why an earlier token is refused.
static bool report_lookalike_in_rest_of_line(Feeder *feeder) {
    const Token *token = feeder->next;
    while (!report_lookalike(feeder, token)) {
        if (token->kind == TOKEN_END || (++token)->starts_line) {
            return false;
        }
    }
    return true;
}

// ---- What was expected, and what was found ----

typedef struct {
    int kind;
    const char *words;
} Expectation;

// Tokens that a phrase must have. Those that only make it longer would drown them.
static const Expectation expectations[] = {
    {TOKEN_NAME, "a name"},
    {TOKEN_ELSE, "`else`"},
    {TOKEN_CASE, "`case` or `default`"},
    {TOKEN_WHILE, "`while`"},
    {TOKEN_IN, "`in`"},
    {TOKEN_RANGE, "`..`"},
    {')', "`)`"},
    {']', "`]`"},
    {'}', "`}`"},
    {':', "`:`"},
    {'=', "`=`"},
    {TOKEN_FROM, "`from`"},
    {TOKEN_BECOMES, "`:=`"},
    {'|', "`|`"},
    {TOKEN_IS, "`is`"},
    {'(', "`(`"},
    {'{', "`{`"},
    {'>', "`>`"},
    {TOKEN_ARROW, "`->`"},
};

static const char *describe_required_token(const Feeder *feeder) {
    // In type arguments `|` may extend the type, but `>` is what is missing.
    if (feeder_accepts(feeder, '>') && !feeder_accepts(feeder, TOKEN_EQUAL)) {
        return "`,` or `>`";
    }
    for (size_t i = 0; i < COUNT_OF(expectations); i++) {
        if (feeder_accepts(feeder, expectations[i].kind)) {
            bool is_in_list = feeder->bracket_depth > 0 && feeder_accepts(feeder, ',');
            return arena_format(feeder->builder.scratch, "%s%s", is_in_list ? "`,` or " : "",
                                expectations[i].words);
        }
    }
    return "the end";
}

typedef struct {
    Code code;
    const char *words;
} Wanted;

static Wanted find_wanted(const Feeder *feeder) {
    if (feeder_accepts(feeder, TOKEN_NEW)) {
        return (Wanted){CODE_EXPECTED_OPERAND,
                        feeder_accepts(feeder, TOKEN_SKIP) ? "a statement" : "a value"};
    }
    if (feeder_accepts(feeder, TOKEN_BYTE)) {
        const char *words = feeder_accepts(feeder, TOKEN_VARIANT) ? "a declaration" : "a type";
        return (Wanted){CODE_EXPECTED_TYPE, feeder_accepts(feeder, TOKEN_RETURN)
                                                ? "`return`, `if` or a variable declaration"
                                                : words};
    }
    bool needs_assignment =
        feeder_accepts(feeder, '=') && feeder_accepts(feeder, '+') && feeder->last_sent != ')';
    if (feeder_accepts(feeder, TOKEN_NEWLINE) && !needs_assignment) {
        return (Wanted){CODE_UNEXPECTED_END, "the end of the line"};
    }
    return (Wanted){CODE_EXPECTED_TOKEN, describe_required_token(feeder)};
}

static const char *describe_next(const Feeder *feeder) {
    const Token *token = feeder->next;
    Arena *scratch = feeder->builder.scratch;
    switch (token->kind) {
    case TOKEN_END:
        return "the end of the file";
    case TOKEN_UNCLOSED_STRING:
        return "a string with no closing `\"`";
    case TOKEN_UNCLOSED_COMMENT:
        return "a comment with no closing `*/`";
    case TOKEN_STRING:
        return "a string";
    default:
        return arena_format(scratch, "`%s`",
                            span_excerpt(scratch, token_span(feeder->source, token)));
    }
}

void syntax_error_report(Feeder *feeder) {
    if (report_lookalike_in_rest_of_line(feeder)) {
        return;
    }
    const Token *token = feeder->next;
    Wanted wanted = find_wanted(feeder);
    Span span = token_span(feeder->source, token);
    if (token->kind == TOKEN_UNCLOSED_STRING || token->kind == TOKEN_UNCLOSED_COMMENT) {
        span.end = span.start + (token->kind == TOKEN_UNCLOSED_STRING ? 1 : 2);
    }
    bool is_cut_short = token->kind == TOKEN_END || token->kind == TOKEN_UNCLOSED_COMMENT;
    Diagnostic *error =
        build_error(&feeder->builder, is_cut_short ? CODE_UNEXPECTED_END : wanted.code, span,
                    "expected %s, but found %s", wanted.words, describe_next(feeder));
    const char *hint = hint_for_error(feeder);
    if (hint) {
        build_note(&feeder->builder, error, "%s", hint);
    }
}
