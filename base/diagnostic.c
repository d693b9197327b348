#include "base/diagnostic.h"

Diagnostic *diagnostics_verror(Diagnostics *diagnostics, Code code, Span span, const char *format,
                               va_list arguments) {
    Diagnostic *diagnostic = ARENA_NEW(diagnostics->arena, Diagnostic);
    diagnostic->code = code;
    diagnostic->severity = SEVERITY_ERROR;
    diagnostic->span = span;
    diagnostic->message = arena_vformat(diagnostics->arena, format, arguments);
    VECTOR_PUSH(diagnostics->arena, &diagnostics->list, diagnostic);
    return diagnostic;
}

Diagnostic *diagnostics_error(Diagnostics *diagnostics, Code code, Span span, const char *format,
                              ...) {
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic = diagnostics_verror(diagnostics, code, span, format, arguments);
    va_end(arguments);
    return diagnostic;
}

Diagnostic *diagnostics_warning(Diagnostics *diagnostics, Code code, Span span, const char *format,
                                ...) {
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic = diagnostics_verror(diagnostics, code, span, format, arguments);
    va_end(arguments);
    diagnostic->severity = SEVERITY_WARNING;
    return diagnostic;
}

void diagnostics_note(Diagnostics *diagnostics, Diagnostic *diagnostic, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *note = arena_vformat(diagnostics->arena, format, arguments);
    va_end(arguments);
    VECTOR_PUSH(diagnostics->arena, &diagnostic->notes, note);
}

uint32_t diagnostics_count(const Diagnostics *diagnostics, Severity severity) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < diagnostics->list.count; i++) {
        count += diagnostics->list.items[i]->severity == severity;
    }
    return count;
}
