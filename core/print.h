// Core as text, for `--dump=core`. The form is for people, and nothing reads it back.
#ifndef WHILEYC_CORE_PRINT_H
#define WHILEYC_CORE_PRINT_H

#include "core/core.h"

// The statics and functions of the user's modules; the embedded library's are left out.
const char *core_print_program(Arena *arena, const Program *program);
const char *core_print_function(Arena *arena, const Function *function);
const char *core_print_expr(Arena *arena, const Expr *expr);

#endif
