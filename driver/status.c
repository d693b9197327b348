#include "driver/status.h"

#include <stdio.h>

#include "base/render.h"

ExitStatus status_fail(Arena *arena, ExitStatus status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(arena, format, arguments);
    va_end(arguments);

    Text line = {.arena = arena};
    render_harmless(&line, message);
    fprintf(stderr, "whileyc: error: %s\n", text_string(&line));
    return status;
}

ExitStatus status_internal(const char *stage, const char *complaint) {
    fprintf(stderr, "whileyc: internal error in %s; whileyc is at fault, not the program\n%s\n",
            stage, complaint);
    return EXIT_INTERNAL;
}
