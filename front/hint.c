// Each rule looks at the tokens around an error for one slip, and says how Whiley writes it.
// The first rule that applies wins, so the specific ones come first.
#include "front/hint.h"

#include <string.h>

#include "base/lookalike.h"
#include "base/spelling.h"

// The refused token with its neighbours. `before` is the token itself at the start of a file.
typedef struct {
    const Feeder *feeder;
    Arena *arena;
    const Token *before;
    const Token *token;
    const Token *line;
} Scene;

static const char *text_of(const Scene *scene, const Token *token) {
    return span_excerpt(scene->arena, token_span(scene->feeder->source, token));
}

static const char *place_of(const Scene *scene, const Token *token) {
    return span_location(scene->arena, token_span(scene->feeder->source, token));
}

static bool spells(const Scene *scene, const Token *token, const char *text) {
    size_t length = strlen(text);
    return token->end - token->start == length &&
           memcmp(scene->feeder->source->text + token->start, text, length) == 0;
}

static bool accepts(const Scene *scene, int kind) {
    return feeder_accepts(scene->feeder, kind);
}

static bool is_one_of(const Token *token, const char *characters) {
    return token->kind > 0 && token->kind < 0x80 && strchr(characters, token->kind) != NULL;
}

static bool is_comparison(const Token *token) {
    return is_one_of(token, "<>") || token->kind == TOKEN_EQUAL || token->kind == TOKEN_NOT_EQUAL ||
           token->kind == TOKEN_LESS_EQUAL || token->kind == TOKEN_GREATER_EQUAL;
}

// ---- Layout ----

static const char *indentation(const Scene *scene) {
    if (scene->feeder->line_mixes_tabs) {
        return "this line is outside the block above, because tabs are mixed with spaces: indent "
               "with only one of them";
    }
    if (scene->feeder->line_left_body) {
        return "this line is outside the body above, because it is indented less";
    }
    if (scene->token != scene->line) {
        return NULL;
    }
    if (scene->token->kind == TOKEN_ELSE) {
        return "`else` lines up with its `if`, straight after that body";
    }
    if (scene->token->kind == TOKEN_CASE || scene->token->kind == TOKEN_DEFAULT) {
        return "the labels of a `switch` line up with each other, indented under it";
    }
    return NULL;
}

static const char *misplaced_line(const Scene *scene) {
    const Token *token = scene->token;
    if (token != scene->line || token->kind == TOKEN_END) {
        return NULL;
    }
    if (accepts(scene, TOKEN_ELSE) && !accepts(scene, TOKEN_RETURN) &&
        !accepts(scene, TOKEN_VARIANT)) {
        return "in a property, every `if` has an `else`";
    }
    if (is_one_of(token, "+-/%^.") || is_comparison(token) || token->kind == TOKEN_AND ||
        token->kind == TOKEN_OR || token->kind == TOKEN_IMPLIES) {
        return "to continue a line, end it with the operator, or put the whole in brackets";
    }
    if (token->kind == TOKEN_REQUIRES || token->kind == TOKEN_ENSURES ||
        token->kind == TOKEN_WHERE) {
        return "clauses are part of the header: its `:` comes after the last one";
    }
    if (accepts(scene, TOKEN_VARIANT) && token->is_keyword && token->kind != TOKEN_PACKAGE) {
        return "a statement belongs in the body of a function or method, indented";
    }
    return token->kind == TOKEN_PACKAGE ? "`package` is the first line of a file" : NULL;
}

static const char *header_end(const Scene *scene) {
    if (scene->before->kind == ':' && accepts(scene, TOKEN_NEWLINE)) {
        return "a body starts on the next line, indented";
    }
    if (scene->token->kind == ':' && scene->feeder->builder.declaration->modifiers.is_native) {
        return "a `native` declaration has no body";
    }
    if (!accepts(scene, ':') || scene->feeder->bracket_depth > 0) {
        return NULL;
    }
    if (scene->token->kind == TOKEN_REQUIRES) {
        return "every `requires` comes before the first `ensures`";
    }
    if (!scene->token->starts_line && scene->before->kind == ')' && !accepts(scene, '+')) {
        return "a result follows `->`, as in `function f(int x) -> int:`";
    }
    if (scene->token->starts_line) {
        return arena_format(scene->arena, "add `:` after `%s` (%s)", text_of(scene, scene->before),
                            place_of(scene, scene->before));
    }
    return NULL;
}

// The innermost bracket that is still open.
static const Token *open_bracket(const Scene *scene) {
    uint32_t closed = 0;
    for (const Token *token = scene->token; token > scene->line;) {
        token--;
        if (is_one_of(token, ")]}")) {
            closed++;
        } else if (is_one_of(token, "([{") && closed-- == 0) {
            return token;
        }
    }
    return NULL;
}

static const char *brackets(const Scene *scene) {
    const Token *open = open_bracket(scene);
    bool opens_body = open && open->kind == '{' && open[1].starts_line && scene->line->is_keyword &&
                      scene->line->kind != TOKEN_RETURN;
    if (opens_body || (scene->token->kind == '{' && accepts(scene, ':'))) {
        return "a body is not in braces: end the header with `:` and indent the body";
    }
    if (scene->before->kind == ',' && is_one_of(scene->token, ")]}")) {
        return "a list does not end in a comma";
    }
    if (open && (scene->token->starts_line || is_one_of(scene->token, ")]}:"))) {
        return arena_format(scene->arena, "the `%s` at %s is still open", text_of(scene, open),
                            place_of(scene, open));
    }
    return !open && is_one_of(scene->token, ")]}") ? "no bracket is open here" : NULL;
}

// ---- Operators and literals ----

static const char *assignment(const Scene *scene) {
    const Token *token = scene->token;
    bool is_joined = scene->before->end == token->start;
    if (token->kind == '=' && is_joined && is_one_of(scene->before, "+-*/%&|^")) {
        Span target = {scene->feeder->source, scene->line->start, scene->before->start};
        const char *text = span_excerpt(scene->arena, target);
        const char *op = text_of(scene, scene->before);
        int length = (int)strlen(text);
        length -= length > 0 && text[length - 1] == ' ';
        return arena_format(scene->arena, "there is no `%s=`: write `%.*s = %.*s %s ...`", op,
                            length, text, length, text, op);
    }
    if (token->kind == '=' && is_joined && is_comparison(scene->before)) {
        return "the tests for equality are `==` and `!=`";
    }
    if (token->kind == '=' && accepts(scene, TOKEN_EQUAL)) {
        return "`=` assigns, in a statement of its own; `==` compares";
    }
    if (token->starts_line && scene->before > scene->line && scene->before->kind == '-' &&
        scene->before[-1].kind == '-') {
        return "there is no `--`: write `i = i - 1`";
    }
    if (token->kind == TOKEN_BECOMES && scene->feeder->bracket_depth == 0) {
        return "assign with `=`; `:=` is for updates such as `items[i := v]`";
    }
    if (token->kind == ',' && accepts(scene, TOKEN_NEWLINE) && scene->line->kind != TOKEN_IMPORT &&
        !accepts(scene, '+')) {
        return "declare each variable on its own line, or write `(int a, int b) = (1, 2)`";
    }
    return NULL;
}

static const char *operators(const Scene *scene) {
    const Token *token = scene->token;
    bool follows_value = accepts(scene, '+');
    if (is_comparison(token) && follows_value) {
        return "comparisons do not chain: write `a < b && b < c`";
    }
    if ((token->kind == TOKEN_IMPLIES || token->kind == TOKEN_IFF) && follows_value) {
        return "implications do not chain: write `a ==> (b ==> c)`";
    }
    if (token->kind == TOKEN_OR && accepts(scene, '|') && !accepts(scene, TOKEN_OR)) {
        return "`||` always means \"or\": put a blank between two bars";
    }
    if (token->kind == TOKEN_RANGE) {
        return "`..` belongs only in `for` and in quantifiers; for part of an array, use "
               "`std::array::slice`";
    }
    if (accepts(scene, TOKEN_RANGE) && is_one_of(token, ":|")) {
        return "only a range of integers can be run over: `i in 0..|items|`";
    }
    if (scene->before->kind == '.' && token->kind == TOKEN_DECIMAL) {
        return "the only numbers are integers";
    }
    if (token->kind == '.' && accepts(scene, TOKEN_SCOPE)) {
        return "the parts of a path are joined by `::`";
    }
    return NULL;
}

static const char *curly_closing_quote(const Scene *scene, const Token *opening) {
    return lookalike_closing_quote(scene->arena, token_span(scene->feeder->source, opening));
}

// A string that has lost its closing quote runs on to the next one.
static const char *runaway_string(const Scene *scene) {
    const char *text = scene->feeder->source->text;
    for (const Token *token = scene->line; token < scene->token; token++) {
        if (token->kind == TOKEN_STRING &&
            memchr(text + token->start, '\n', token->end - token->start)) {
            const char *curly = curly_closing_quote(scene, token);
            return curly
                       ? curly
                       : arena_format(scene->arena, "does the string at %s lack its closing `\"`?",
                                      place_of(scene, token));
        }
    }
    return scene->token->kind == TOKEN_UNCLOSED_STRING ? curly_closing_quote(scene, scene->token)
                                                       : NULL;
}

// ---- Words ----

typedef struct {
    const char *text;
    const char *advice;
} Habit;

static const char *find_habit(const Scene *scene, const Token *token, const Habit *habits,
                              size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (spells(scene, token, habits[i].text)) {
            return habits[i].advice;
        }
    }
    return NULL;
}

static const char *foreign_token(const Scene *scene) {
    static const Habit habits[] = {
        {";", "a statement ends with its line, and needs no `;`"},
        {"++", "there is no `++`: write `i = i + 1`, or join arrays with `std::array::append`"},
        {"#", "a comment starts with `//`"},
        {"?", "there is no `?:` operator: use `if` and `else`"},
        {"=>", "implication is `==>`, and results follow `->`"},
        {"'", "single quotes hold one character; a string has double quotes"},
        {"\\", "to continue a line, end it with an operator, or put the whole in brackets"},
        {"and", "write `&&`"},
        {"or", "write `||`"},
        {"∧", "write `&&`"},
        {"∨", "write `||`"},
        {"≠", "write `!=`"},
        {"∀", "write `all { i in 0..n | ... }`"},
        {"∃", "write `some { i in 0..n | ... }`"},
    };
    const char *advice = find_habit(scene, scene->token, habits, COUNT_OF(habits));
    if (!advice && scene->token->kind == TOKEN_UNKNOWN) {
        return "a name has only ASCII letters, digits and `_`";
    }
    return advice;
}

static const char *foreign_line(const Scene *scene) {
    static const char callable[] = "a callable starts with `function` or `method`";
    static const char record[] = "declare a record type: `type Point is {int x, int y}`";
    static const Habit habits[] = {
        {"elif", "write `else if`"},
        {"elseif", "write `else if`"},
        {"def", callable},
        {"fn", callable},
        {"func", callable},
        {"void", callable},
        {"struct", record},
        {"class", record},
        {"const", "a constant is `final`: `final int SIZE = 8`"},
        {"constant", "a constant is `final`: `final int SIZE = 8`"},
        {"pass", "the empty statement is `skip`"},
        {"invariant", "a loop invariant is a `where` clause, before the loop's `:`"},
        {"try", "there are no exceptions: return a union such as `int|null`"},
        {"throw", "there are no exceptions: return a union such as `int|null`"},
        {"from", "write `import name from module`"},
    };
    if (spells(scene, scene->before, "not")) {
        return "write `!` for `not`";
    }
    return find_habit(scene, scene->line, habits, COUNT_OF(habits));
}

// The statement `int new = 0` is refused at `int`, since no name follows the type.
static const Token *declared_keyword(const Scene *scene) {
    const Token *token = scene->token;
    if (token != scene->line || !accepts(scene, TOKEN_SKIP) ||
        (token->kind != TOKEN_INT && token->kind != TOKEN_BOOL && token->kind != TOKEN_BYTE)) {
        return NULL;
    }
    do {
        token++;
    } while (is_one_of(token, "[]"));
    return token->is_keyword && !token->starts_line ? token : NULL;
}

static const char *keyword_as_name(const Scene *scene) {
    const Token *token = scene->token;
    bool is_used_as_name = token->is_keyword && accepts(scene, TOKEN_NAME) &&
                           (token->kind == TOKEN_RESERVED || is_one_of(token + 1, "=,)") ||
                            (token != scene->line && token[1].kind == '('));
    const Token *keyword = is_used_as_name ? token : declared_keyword(scene);
    return keyword ? arena_format(scene->arena, "`%s` is a keyword, so it cannot be a name",
                                  text_of(scene, keyword))
                   : NULL;
}

static const char *misspelt_keyword(const Scene *scene) {
    static const char *const keywords[] = {
        "function", "method",  "property", "type",   "import",   "public", "private",
        "requires", "ensures", "where",    "return", "assert",   "assume", "while",
        "switch",   "else",    "if",       "for",    "continue", "break",
    };
    const Token *word = scene->token->starts_line ? scene->token : scene->line;
    if (word->kind != TOKEN_NAME || map_get(&scene->feeder->builder.locals, word->name)) {
        return NULL;
    }
    Spelling spelling = {.written = word->name->text};
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        spelling_offer(&spelling, keywords[i]);
    }
    return spelling.best ? arena_format(scene->arena, "did you mean `%s`?", spelling.best) : NULL;
}

static const char *declaration_form(const Scene *scene) {
    bool wants_only_name = accepts(scene, TOKEN_NAME) && !accepts(scene, TOKEN_NEW) &&
                           !accepts(scene, TOKEN_BYTE) && accepts(scene, '|');
    if (wants_only_name && is_one_of(scene->token, ":,)=")) {
        return scene->feeder->blocks.count == 0 && scene->feeder->bracket_depth == 0
                   ? "outside a body there are only declarations, such as `int count = 0`"
                   : "write the type and then the name, as in `int count`";
    }
    if (scene->token->kind == '[' && scene->before->kind == TOKEN_NAME) {
        return "the brackets of an array follow the type: `int[] items`";
    }
    if (scene->token->kind == '=' && accepts(scene, TOKEN_IS)) {
        return "write `type Name is ...`";
    }
    if (scene->line->kind == TOKEN_FOR && scene->before == scene->line) {
        return "a `for` loop is written `for i in 0..n:`";
    }
    if (scene->token->kind == '(' && scene->feeder->blocks.count == 0 && accepts(scene, '=')) {
        return "a function is written `function name(int x) -> int:`";
    }
    return NULL;
}

const char *hint_for_error(const Feeder *feeder) {
    static const char *(*const rules[])(const Scene *) = {
        runaway_string,  indentation,      foreign_line,     foreign_token,
        keyword_as_name, misspelt_keyword, misplaced_line,   header_end,
        assignment,      operators,        declaration_form, brackets,
    };
    const Token *token = feeder->next;
    Scene scene = {feeder, feeder->builder.scratch,
                   token > feeder->tokens.items ? token - 1 : token, token, feeder->line};
    const char *hint = NULL;
    for (size_t i = 0; i < COUNT_OF(rules) && !hint; i++) {
        hint = rules[i](&scene);
    }
    return hint;
}
