// Errors and warnings as data. Passes add them; only the driver prints them.
#ifndef WHILEYC_BASE_DIAGNOSTIC_H
#define WHILEYC_BASE_DIAGNOSTIC_H

#include "base/codes.h"
#include "base/source.h"

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING } Severity;

// One variable of a counterexample, with its value as a Whiley literal.
typedef struct {
    const char *name;
    const char *value;
} Binding;

// Replaces the span, which may be empty, with the text.
typedef struct {
    Span span;
    const char *replacement;
} Edit;

typedef VECTOR(Binding) BindingList;
typedef VECTOR(Edit) EditList;

typedef struct {
    Code code;
    Severity severity;
    Span span;
    const char *message;
    VECTOR(const char *) notes;
    BindingList counterexample;
    EditList fix; // applied together, these mend the error
} Diagnostic;

// Set `arena` and zero the rest.
typedef struct {
    Arena *arena;
    VECTOR(Diagnostic *) list;
} Diagnostics;

PRINTF_LIKE(4, 5)
Diagnostic *diagnostics_error(Diagnostics *diagnostics, Code code, Span span, const char *format,
                              ...);
PRINTF_LIKE(4, 0)
Diagnostic *diagnostics_verror(Diagnostics *diagnostics, Code code, Span span, const char *format,
                               va_list arguments);
PRINTF_LIKE(4, 5)
Diagnostic *diagnostics_warning(Diagnostics *diagnostics, Code code, Span span, const char *format,
                                ...);
PRINTF_LIKE(3, 4)
void diagnostics_note(Diagnostics *diagnostics, Diagnostic *diagnostic, const char *format, ...);
uint32_t diagnostics_count(const Diagnostics *diagnostics, Severity severity);

#endif
