// Words the error for a token that the grammar cannot take.
//
// The code follows from what the grammar would accept in its place, and is the one that wyc gives.
// A note is added when the tokens around it show a known slip, or a habit from another language.
#include "base/utf8.h"
#include "front/feeder.h"
#include "front/hint.h"

// ---- Characters that deceive ----

typedef struct {
    uint32_t first;
    uint32_t last;
    const char *what;
    const char *remedy;
} Lookalike;

static const Lookalike lookalikes[] = {
    {0x0000, 0x0000, "a NUL byte", "this may not be a text file; if it is, remove the byte"},
    {0x0001, 0x001F, "a control character", "remove it"},
    {0x007F, 0x009F, "a control character", "remove it"},
    {0x00A0, 0x00A0, "a no-break space", "write an ordinary space"},
    {0x00AD, 0x00AD, "an invisible soft hyphen", "remove it"},
    {0x2000, 0x200A, "a typographic space", "write an ordinary space"},
    {0x200B, 0x200F, "an invisible character", "remove it"},
    {0x2010, 0x2015, "a typographic dash", "write `-`"},
    {0x2018, 0x201B, "a curly quote", "write the straight quote `'`"},
    {0x201C, 0x201F, "a curly quote", "write the straight quote `\"`"},
    {0x2026, 0x2026, "an ellipsis character", "write separate dots"},
    {0x2028, 0x2029, "a Unicode line separator", "write an ordinary line break"},
    {0x202A, 0x202E, "an invisible direction mark", "remove it"},
    {0x202F, 0x202F, "a narrow no-break space", "write an ordinary space"},
    {0x2060, 0x2069, "an invisible character", "remove it"},
    {0x2212, 0x2212, "a typographic minus sign", "write `-`"},
    {0x3000, 0x3000, "a full-width space", "write an ordinary space"},
    {0xFEFF, 0xFEFF, "a byte-order mark inside the file", "remove it"},
    {0xFF01, 0xFF5E, "a full-width character", "write its ASCII form"},
};

bool syntax_error_report_lookalike(Feeder *feeder) {
    const Token *token = feeder->next;
    if (token->kind != TOKEN_UNKNOWN) {
        return false;
    }
    uint32_t code_point =
        utf8_decode(feeder->source->text + token->start, token->end - token->start).code_point;
    for (size_t i = 0; i < COUNT_OF(lookalikes); i++) {
        if (code_point >= lookalikes[i].first && code_point <= lookalikes[i].last) {
            build_error(&feeder->builder, CODE_UNREADABLE_TEXT, token_span(feeder->source, token),
                        "this is %s (U+%04X): %s", lookalikes[i].what, code_point,
                        lookalikes[i].remedy);
            return true;
        }
    }
    return false;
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
    if (syntax_error_report_lookalike(feeder)) {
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
