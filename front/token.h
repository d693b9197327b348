// Tokens. A file is scanned whole before it is parsed, because some choices look far ahead.
// Scanning reports nothing: text that fits no rule becomes a token that the grammar never accepts.
#ifndef WHILEYC_FRONT_TOKEN_H
#define WHILEYC_FRONT_TOKEN_H

#include <string.h>

#include "base/name.h"
#include "base/source.h"

typedef struct {
    int16_t kind;     // a TOKEN_ constant of the grammar, or the character of a one-character token
    bool starts_line; // a line break outside any comment precedes it
    bool is_keyword;
    uint32_t start;
    uint32_t end;
    uint32_t line_start; // where the indentation of its line begins
    const Name *name;    // of an identifier
} Token;

// Ends with one TOKEN_END, which starts a line and lies just after the token before it.
typedef VECTOR(Token) TokenList;

TokenList token_scan(Arena *arena, NameTable *names, const Source *source);

static inline Span token_span(const Source *source, const Token *token) {
    return (Span){source, token->start, token->end};
}

// Only an identifier has a name.
static inline bool token_is_word(const Token *token, const char *word) {
    return token->name && token->name->text[0] == word[0] && strcmp(token->name->text, word) == 0;
}

static inline bool token_opens_bracket(const Token *token) {
    return token->kind == '(' || token->kind == '[' || token->kind == '{';
}

static inline bool token_closes_bracket(const Token *token) {
    return token->kind == ')' || token->kind == ']' || token->kind == '}';
}

#endif
