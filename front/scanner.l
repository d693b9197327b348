/* The scanner: from text to a list of tokens, each marked with the line break before it. What a
 * break means depends on the parser's state, so that is left to feeder.c and layout.c.
 *
 * An unclosed comment or string has a rule of its own that runs to the end of the file. No rule
 * therefore backs up more than a few bytes, and scanning takes linear time. */

%option reentrant prefix="front_scanner_" extra-type="Arena *"
%option 8bit batch never-interactive nodefault warn
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree

%top{
#include "front/token.h"
}

%{
#include "front/grammar.h"

/* What the rules return besides tokens. */
enum { SCANNED_BREAK = -1, KEYWORD = 1 << 12 };

/* With a buffer of our own, flex can fail only by running out of memory. */
#define YY_FATAL_ERROR(message) arena_exhausted(yyget_extra(yyscanner))
%}

WORD_PART    [A-Za-z0-9_]
WIDE         [\xC0-\xFF][\x80-\xBF]*
COMMENT_TEXT ([^*]|"*"+[^*/])*
STRING_TEXT  ([^"\\]|\\(.|\n))*

%%

[ \t]+                      |
"//"[^\r\n]*                |
"/*"{COMMENT_TEXT}"*"+"/"   { }
\r\n|\n|\r                  return SCANNED_BREAK;

"all"       return KEYWORD | TOKEN_ALL;
"assert"    return KEYWORD | TOKEN_ASSERT;
"assume"    return KEYWORD | TOKEN_ASSUME;
"bool"      return KEYWORD | TOKEN_BOOL;
"break"     return KEYWORD | TOKEN_BREAK;
"byte"      return KEYWORD | TOKEN_BYTE;
"case"      return KEYWORD | TOKEN_CASE;
"continue"  return KEYWORD | TOKEN_CONTINUE;
"debug"     return KEYWORD | TOKEN_DEBUG;
"default"   return KEYWORD | TOKEN_DEFAULT;
"do"        return KEYWORD | TOKEN_DO;
"else"      return KEYWORD | TOKEN_ELSE;
"ensures"   return KEYWORD | TOKEN_ENSURES;
"export"    return KEYWORD | TOKEN_EXPORT;
"fail"      return KEYWORD | TOKEN_FAIL;
"false"     return KEYWORD | TOKEN_FALSE;
"final"     return KEYWORD | TOKEN_FINAL;
"for"       return KEYWORD | TOKEN_FOR;
"function"  return KEYWORD | TOKEN_FUNCTION;
"if"        return KEYWORD | TOKEN_IF;
"import"    return KEYWORD | TOKEN_IMPORT;
"in"        return KEYWORD | TOKEN_IN;
"int"       return KEYWORD | TOKEN_INT;
"is"        return KEYWORD | TOKEN_IS;
"method"    return KEYWORD | TOKEN_METHOD;
"native"    return KEYWORD | TOKEN_NATIVE;
"new"       return KEYWORD | TOKEN_NEW;
"null"      return KEYWORD | TOKEN_NULL;
"old"       return KEYWORD | TOKEN_OLD;
"package"   return KEYWORD | TOKEN_PACKAGE;
"private"   return KEYWORD | TOKEN_PRIVATE;
"property"  return KEYWORD | TOKEN_PROPERTY;
"public"    return KEYWORD | TOKEN_PUBLIC;
"requires"  return KEYWORD | TOKEN_REQUIRES;
"return"    return KEYWORD | TOKEN_RETURN;
"skip"      return KEYWORD | TOKEN_SKIP;
"some"      return KEYWORD | TOKEN_SOME;
"switch"    return KEYWORD | TOKEN_SWITCH;
"true"      return KEYWORD | TOKEN_TRUE;
"unsafe"    return KEYWORD | TOKEN_UNSAFE;
"variant"   return KEYWORD | TOKEN_VARIANT;
"where"     return KEYWORD | TOKEN_WHERE;
"while"     return KEYWORD | TOKEN_WHILE;
catch|no|real|this|throw|throws|try return KEYWORD | TOKEN_RESERVED;

[A-Za-z_]{WORD_PART}*       return TOKEN_NAME;
"0x"{WORD_PART}*            return TOKEN_HEX;
"0b"[0-9_]*                 return TOKEN_BINARY;
[0-9][0-9_]*                return TOKEN_DECIMAL;
'\\?([^\x80-\xFF]|{WIDE})'  |
'\\u[0-9A-Fa-f]{4}'         return TOKEN_CHARACTER;
\"{STRING_TEXT}\"           return TOKEN_STRING;

"::"                return TOKEN_SCOPE;
":="                return TOKEN_BECOMES;
".."                return TOKEN_RANGE;
"..."               return TOKEN_ELLIPSIS;
"->"                return TOKEN_ARROW;
"**"                return TOKEN_POWER;
"<<"                return TOKEN_SHIFT_LEFT;
"=="                return TOKEN_EQUAL;
"!="                return TOKEN_NOT_EQUAL;
"<="|\xE2\x89\xA4   return TOKEN_LESS_EQUAL;
">="|\xE2\x89\xA5   return TOKEN_GREATER_EQUAL;
"&&"                return TOKEN_AND;
"||"                return TOKEN_OR;
"==>"               return TOKEN_IMPLIES;
"<==>"              return TOKEN_IFF;
    /* `>>` is two tokens here, since it may close two lists of type arguments. */
[-()\[\]{},;:.=+*/%&|^~<>!] return yytext[0];

"/*"{COMMENT_TEXT}"*"*      return TOKEN_UNCLOSED_COMMENT;
\"{STRING_TEXT}\\?          return TOKEN_UNCLOSED_STRING;
"++"|"=>"|{WIDE}|.          return TOKEN_UNKNOWN;

%%

void *yyalloc(yy_size_t size, yyscan_t scanner) {
    return arena_allocate(yyget_extra(scanner), size, 1);
}

/* Flex would call this only to enlarge a buffer that it reads from a file. */
void *yyrealloc(void *memory, yy_size_t size, yyscan_t scanner) {
    arena_exhausted(yyget_extra(scanner));
}

void yyfree(void *memory, yyscan_t scanner) {
}

/* Flex writes into its buffer, and rescans a token at each NUL inside it. So it gets a copy, in
 * which another byte that fits no rule stands for NUL. */
static char *copy_for_scanning(Arena *arena, const Source *source) {
    char *copy = arena_copy(arena, source->text, (size_t)source->length + 2, 1);
    for (uint32_t i = 0; i < source->length; i++) {
        if (copy[i] == '\0') {
            copy[i] = '\1';
        }
    }
    return copy;
}

/* A keyword is an ordinary name within a path, as in `std::int::abs`, and on an `import` line. */
static void free_keywords_in_paths(TokenList tokens, NameTable *names, const Source *source) {
    bool in_import = false;
    for (uint32_t i = 0; i + 1 < tokens.count; i++) {
        Token *token = &tokens.items[i];
        if (token->starts_line) {
            in_import = token->kind == TOKEN_IMPORT || token->kind == TOKEN_PACKAGE;
        }
        if (!token->is_keyword) {
            continue;
        }
        bool starts_path = token[1].kind == TOKEN_SCOPE && token[1].start == token->end;
        if (starts_path || (!token->starts_line && (in_import || token[-1].kind == TOKEN_SCOPE))) {
            token->kind = TOKEN_NAME;
            token->is_keyword = false;
            token->name = name_intern(names, source->text + token->start, token->end - token->start);
        }
    }
}

static yyscan_t start_scanner(Arena *arena, char *buffer, const Source *source) {
    yyscan_t scanner = NULL;
    if (yylex_init_extra(arena, &scanner) != 0) {
        arena_exhausted(arena);
    }
    yy_scan_buffer(buffer, (yy_size_t)source->length + 2, scanner);
    return scanner;
}

/* Room for typical text saves copying, and pages that stay untouched cost little. For a large file
 * a wrong guess either way would cost hundreds of megabytes, so its tokens are counted. */
static uint32_t room_for_tokens(Arena *arena, char *buffer, const Source *source) {
    enum { LARGE_FILE = 2 * 1024 * 1024 };
    if (source->length < LARGE_FILE) {
        return source->length / 2;
    }
    yyscan_t scanner = start_scanner(arena, buffer, source);
    uint32_t count = 1;
    for (int kind = yylex(scanner); kind != TOKEN_END; kind = yylex(scanner)) {
        count += kind != SCANNED_BREAK;
    }
    return count;
}

TokenList token_scan(Arena *arena, NameTable *names, const Source *source) {
    char *buffer = copy_for_scanning(arena, source);
    TokenList tokens = {.capacity = room_for_tokens(arena, buffer, source)};
    yyscan_t scanner = start_scanner(arena, buffer, source);
    tokens.items = ARENA_ARRAY(arena, Token, tokens.capacity);
    Token token = {.starts_line = true};
    for (int kind = yylex(scanner); kind != TOKEN_END; kind = yylex(scanner)) {
        uint32_t start = (uint32_t)(yyget_text(scanner) - buffer);
        uint32_t length = (uint32_t)yyget_leng(scanner);
        if (kind == SCANNED_BREAK) {
            token.starts_line = true;
            token.line_start = start + length;
            continue;
        }
        token.kind = (int16_t)(kind & ~KEYWORD);
        token.is_keyword = (kind & KEYWORD) != 0;
        token.start = start;
        token.end = start + length;
        token.name = kind == TOKEN_NAME ? name_intern(names, source->text + start, length) : NULL;
        VECTOR_PUSH(arena, &tokens, token);
        token.starts_line = false;
    }
    Token end = {TOKEN_END, true, false, token.end, token.end, token.end, NULL};
    VECTOR_PUSH(arena, &tokens, end);
    free_keywords_in_paths(tokens, names, source);
    return tokens;
}
