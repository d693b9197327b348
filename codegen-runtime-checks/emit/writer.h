// Writing one form of one routine.
#ifndef WHILEYC_CODEGEN_EMIT_WRITER_H
#define WHILEYC_CODEGEN_EMIT_WRITER_H

#include "codegen-runtime-checks/emit/emitter.h"

typedef struct {
    Emitter *emitter;
    Arena *arena;
    const Routine *routine;
    Form form;
    const char **names; // of the locals
    bool *is_named;     // the locals that the text mentions
    uint32_t words;     // scratch variables that arithmetic needs
    Text text;
    uint32_t indent;
    bool knows_depth;     // every way here has checked it
    const Source *source; // of the last `#line`
    uint32_t line;
} Writer;

// ---- routine.c

PRINTF_LIKE(2, 3) void writer_line(Writer *writer, const char *format, ...);
// Ties the lines that follow to a place in the source.
void writer_locate(Writer *writer, Span span);
const char *writer_local(Writer *writer, const Local *local);
// What follows the arguments in a call: the depth, the caller's site, and for a general form, where
// to start.
const char *writer_context(Arena *arena, const char *arguments, const char *depth,
                           const char *caller, const char *resume);

// ---- block.c

// The instructions from `position` up to `end`.
void writer_block(Writer *writer, uint32_t position, uint32_t end);

// ---- instruction.c

// Any instruction but a marker.
void writer_instr(Writer *writer, uint32_t position);
// Whether the fast form can be left with this instruction still to run, or just after it.
bool writer_leaves_before(const Routine *routine, uint32_t position);
bool writer_leaves_after(const Routine *routine, uint32_t position);

// ---- term.c

const char *writer_term(Writer *writer, const Term *term);
// Without brackets around it; negated if `holds` is false.
const char *writer_condition(Writer *writer, const Term *term, bool holds);
// With a reference of its own, if the instruction takes it over and it is not moved.
const char *writer_operand(Writer *writer, const Instr *instr, uint32_t operand);

// ---- arithmetic.c

void writer_compute(Writer *writer, const Instr *instr, uint32_t position);
// Whether the fast form tests anything in it.
bool writer_compute_may_leave(const Instr *instr);

#endif
