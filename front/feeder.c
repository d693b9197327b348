// Feeds tokens to the grammar, and makes the choices that depend on context.
//
// The method is always the same: ask the grammar whether a reading is possible here, and look
// ahead to see whether it is meant. So a line break is sent only where a phrase may end, and is
// dropped anywhere else; and `(` opens a cast only where an operand may start and a type follows.
//
// After an error the grammar starts afresh at the next declaration. Smaller steps would lose the
// locals that were skipped, and with them the right reading of what follows.
#include "front/feeder.h"

#include <errno.h>

#include "front/limits.h"
#include "front/parse.h"
#include "front/probe.h"

enum { GRAMMAR_ACCEPTED = 0, GRAMMAR_EXHAUSTED = 2 };

bool feeder_send(Feeder *feeder, int kind) {
    GRAMMAR_STYPE value = {.TOKEN_NAME = feeder->next->name};
    Span span = token_span(feeder->source, feeder->next);
    span.end += kind == TOKEN_SHIFT_RIGHT;
    // A parser that has refused a token cannot be asked what it wanted, so ask before pushing.
    if (!feeder_accepts(feeder, kind)) {
        syntax_error_report(feeder);
        return false;
    }
    errno = 0;
    int status = grammar_push_parse(feeder->grammar, kind, &value, &span, &feeder->builder);
    if (status == GRAMMAR_EXHAUSTED) {
        // Bison has one status for a stack at its limit and for one that it could not allocate.
        if (errno == ENOMEM) {
            arena_exhausted(feeder->builder.arena);
        }
        build_too_deep(&feeder->builder, span);
    }
    feeder->last_sent = kind;
    feeder->is_accepted = status == GRAMMAR_ACCEPTED;
    return !feeder->builder.is_past_limit && feeder->builder.error_count < FRONT_SYNTAX_ERROR_LIMIT;
}

// ---- Readings of one token ----

static bool starts_operand(const Token *token) {
    switch (token->kind) {
    case TOKEN_NAME:
    case TOKEN_DECIMAL:
    case TOKEN_HEX:
    case TOKEN_BINARY:
    case TOKEN_CHARACTER:
    case TOKEN_STRING:
    case TOKEN_NULL:
    case TOKEN_TRUE:
    case TOKEN_FALSE:
    case TOKEN_ALL:
    case TOKEN_SOME:
    case TOKEN_NEW:
    case TOKEN_OLD:
    case '(':
    case '[':
    case '{':
    case '|':
    case '&':
    case '-':
    case '!':
    case '~':
        return true;
    case '*':
    case TOKEN_POWER:
        return token[1].kind != TOKEN_DECIMAL; // `(N) * 2` multiplies
    default:
        return false;
    }
}

static bool may_follow_operand(const Token *token) {
    return token->kind == '&' || token->kind == '|' || token->kind == '-' || token->kind == '*' ||
           token->kind == TOKEN_POWER || token->kind == '[' || token->kind == '{';
}

static bool opens_cast(Feeder *feeder) {
    ProbedCast cast = probe_cast(feeder->next, &feeder->builder.locals);
    if (!cast.after || !cast.may_be_value) {
        return cast.after != NULL;
    }
    return starts_operand(cast.after) &&
           (!cast.after->starts_line || layout_is_deeper(feeder, cast.after)) &&
           !(may_follow_operand(cast.after) && meaning_finds_variable(feeder, cast.after));
}

// Without a comma, `a < b > (c)` is no expression.
static bool opens_type_arguments(Feeder *feeder) {
    const Token *end = probe_type_arguments(feeder->next, &feeder->builder.locals);
    for (const Token *token = feeder->next; end && token < end; token++) {
        if (token->kind == ',') {
            return feeder_accepts(feeder, TOKEN_ARGUMENTS_OPEN) &&
                   !meaning_finds_variable(feeder, end);
        }
    }
    return end != NULL;
}

static int read_open_bracket(Feeder *feeder) {
    bool may_name = feeder->last_sent == TOKEN_ARROW || feeder->last_sent == TOKEN_IS;
    if (may_name && feeder_accepts(feeder, TOKEN_NAMES_OPEN) && probe_names(feeder->next)) {
        return TOKEN_NAMES_OPEN;
    }
    return feeder_accepts(feeder, TOKEN_CAST_OPEN) && opens_cast(feeder) ? TOKEN_CAST_OPEN : '(';
}

static int read_name(const Token *token) {
    if (token_is_word(token, "type")) {
        return TOKEN_TYPE;
    }
    if (token_is_word(token, "from")) {
        return TOKEN_FROM;
    }
    return token_is_word(token, "with") ? TOKEN_WITH : TOKEN_NAME;
}

// What the next token means, if the grammar has room for that here.
static int special_reading(Feeder *feeder) {
    const Token *token = feeder->next;
    switch (token->kind) {
    case TOKEN_NAME:
        return read_name(token);
    case '(':
        return read_open_bracket(feeder);
    case '{':
        return token[1].kind == TOKEN_NAME && token[2].kind == TOKEN_BECOMES ? TOKEN_UPDATE_OPEN
                                                                             : '{';
    case '<':
        return feeder->last_sent == TOKEN_NAME && !token->starts_line &&
                       opens_type_arguments(feeder)
                   ? TOKEN_ARGUMENTS_OPEN
                   : '<';
    case '>':
        return token[1].kind == '>' && token[1].start == token->end ? TOKEN_SHIFT_RIGHT : '>';
    default:
        return token->kind;
    }
}

static int read_token(Feeder *feeder) {
    int kind = special_reading(feeder);
    return kind == feeder->next->kind || feeder_accepts(feeder, kind) ? kind : feeder->next->kind;
}

// ---- Lines ----

// Whether the next token carries on a phrase that could also have ended with the line before.
static bool continues_line(Feeder *feeder) {
    int kind = read_token(feeder);
    switch (kind) {
    case TOKEN_REQUIRES:
    case TOKEN_ENSURES:
    case TOKEN_WHERE:
    case TOKEN_FROM:
    case TOKEN_WITH:
    case '=':
        return feeder_accepts(feeder, kind);
    case '|':
    case '[':
    case ',':
    case '.':
    case TOKEN_ARROW:
    case TOKEN_SCOPE: {
        // These continue a type, a signature or the targets of an assignment, but not a value.
        bool is_in_value = feeder_accepts(feeder, '+');
        bool is_in_targets = kind != '|' && kind != '[' && feeder_accepts(feeder, '=');
        return feeder_accepts(feeder, kind) && (!is_in_value || is_in_targets);
    }
    default:
        return false;
    }
}

// The mark that tells the grammar what sort of statement starts here; NEWLINE if it needs none.
static int statement_mark(const Token *token) {
    if (token->kind == TOKEN_NAME && token[1].kind == ':' && token[2].starts_line) {
        return TOKEN_BLOCK_MARK;
    }
    if (probe_variable(token)) {
        return TOKEN_VARIABLE_MARK;
    }
    return token->kind == '(' && probe_variable(token + 1) ? TOKEN_VARIABLES_MARK : TOKEN_NEWLINE;
}

static bool send_line_break(Feeder *feeder) {
    if (feeder->bracket_depth > 0 || !feeder_accepts(feeder, TOKEN_NEWLINE) ||
        continues_line(feeder)) {
        return true;
    }
    bool opens_block = feeder->last_sent == ':';
    if (!feeder_send(feeder, TOKEN_NEWLINE) || !layout_start_line(feeder, opens_block)) {
        return false;
    }
    int mark = feeder->blocks.count > 0 ? statement_mark(feeder->next) : TOKEN_NEWLINE;
    return mark == TOKEN_NEWLINE || !feeder_accepts(feeder, mark) || feeder_send(feeder, mark);
}

static bool count_brackets(Feeder *feeder) {
    feeder->bracket_depth += token_opens_bracket(feeder->next);
    feeder->bracket_depth -= token_closes_bracket(feeder->next);
    if (feeder->bracket_depth > FRONT_NESTING_LIMIT) {
        build_error(&feeder->builder, CODE_LIMIT_EXCEEDED, token_span(feeder->source, feeder->next),
                    "brackets are nested deeper than the limit of %d", FRONT_NESTING_LIMIT);
        return false;
    }
    return true;
}

// Sends tokens until the grammar has accepted the input, or has stopped at an error.
static void send_tokens(Feeder *feeder) {
    while (!feeder->next->starts_line || send_line_break(feeder)) {
        int kind = read_token(feeder);
        if (!feeder_send(feeder, kind) || kind == TOKEN_END || !count_brackets(feeder)) {
            return;
        }
        feeder->next += kind == TOKEN_SHIFT_RIGHT ? 2 : 1;
    }
}

// ---- Whole inputs ----

static void run_grammar(Feeder *feeder, bool is_lone_type) {
    feeder->grammar = grammar_pstate_new();
    if (!feeder->grammar) {
        arena_exhausted(feeder->builder.arena);
    }
    build_reset(&feeder->builder);
    feeder->builder.is_past_limit = false;
    feeder->blocks.count = 0;
    feeder->bracket_depth = 0;
    feeder->line = feeder->next;
    feeder->line_mixes_tabs = false;
    feeder->line_left_body = false;
    if (feeder_send(feeder, is_lone_type ? TOKEN_LONE_TYPE_MARK : TOKEN_MODULE_MARK)) {
        send_tokens(feeder);
    }
    grammar_pstate_delete(feeder->grammar);
}

static bool starts_declaration(const Token *token) {
    if (!token->starts_line || token->start != token->line_start) {
        return false;
    }
    switch (token->kind) {
    case TOKEN_PUBLIC:
    case TOKEN_PRIVATE:
    case TOKEN_NATIVE:
    case TOKEN_EXPORT:
    case TOKEN_UNSAFE:
    case TOKEN_IMPORT:
    case TOKEN_FUNCTION:
    case TOKEN_METHOD:
    case TOKEN_PROPERTY:
    case TOKEN_VARIANT:
        return true;
    default:
        return token_is_word(token, "type");
    }
}

// Moves to where parsing can start again. Returns false if there is no such place.
static bool recover(Feeder *feeder, const Token *start) {
    if (feeder->next == start && start->kind != TOKEN_END) {
        feeder->next++;
    }
    while (feeder->next->kind != TOKEN_END && !starts_declaration(feeder->next)) {
        feeder->next++;
    }
    return feeder->next->kind != TOKEN_END &&
           feeder->builder.error_count < FRONT_SYNTAX_ERROR_LIMIT;
}

static Feeder start_feeder(Neighbours *neighbours, const Source *source) {
    const Front *front = neighbours->front;
    Arena *scratch = arena_create_like(front->arena);
    Feeder feeder = {.builder = {.front = front,
                                 .arena = front->arena,
                                 .scratch = scratch,
                                 .module = build_module(front, source),
                                 .shapes = {.table = {.arena = scratch}}},
                     .source = source,
                     .neighbours = neighbours,
                     .tokens = token_scan(scratch, front->names, source)};
    feeder.next = feeder.tokens.items;
    return feeder;
}

static SyntaxModule *parse_module(Neighbours *neighbours, const Source *source) {
    Feeder feeder = start_feeder(neighbours, source);
    const Token *start = NULL;
    do {
        start = feeder.next;
        run_grammar(&feeder, false);
    } while (!feeder.is_accepted && recover(&feeder, start));
    arena_destroy(feeder.builder.scratch);
    return feeder.builder.error_count == 0 ? feeder.builder.module : NULL;
}

SyntaxModule *front_parse(const Front *front, const Source *source) {
    return parse_module(&(Neighbours){.front = front}, source);
}

SyntaxModuleList front_parse_all(const Front *front, SourceList sources,
                                 const FrontLibrary *library) {
    Neighbours neighbours = {.front = front,
                             .arena = arena_create_like(front->arena),
                             .sources = sources,
                             .library = library};
    SyntaxModuleList modules = {0};
    for (uint32_t i = 0; i < sources.count; i++) {
        VECTOR_PUSH(front->arena, &modules, parse_module(&neighbours, sources.items[i]));
    }
    arena_destroy(neighbours.arena);
    return modules;
}

SyntaxType *parse_lone_type(const Front *front, const Source *source) {
    Neighbours none = {.front = front};
    Feeder feeder = start_feeder(&none, source);
    run_grammar(&feeder, true);
    arena_destroy(feeder.builder.scratch);
    return feeder.builder.error_count == 0 ? feeder.builder.lone_type : NULL;
}
