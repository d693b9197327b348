// Diagnostic codes, generated from the table in codes.def.
#ifndef WHILEYC_BASE_CODES_H
#define WHILEYC_BASE_CODES_H

typedef enum {
#define CODE(number, name, summary) CODE_##name = (number),
#include "base/codes.def"
#undef CODE
} Code;

// A few words on the code, or NULL if no code has that number.
const char *code_summary(int number);

#endif
