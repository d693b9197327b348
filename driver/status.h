// How whileyc ends, and the messages that belong to no place in a program.
#ifndef WHILEYC_DRIVER_STATUS_H
#define WHILEYC_DRIVER_STATUS_H

#include "base/arena.h"

typedef enum {
    EXIT_FINE = 0,
    EXIT_PROGRAM = 1,  // the user's program is at fault
    EXIT_USAGE = 2,    // the command line or the environment is
    EXIT_INTERNAL = 3, // whileyc is
} ExitStatus;

// Prints `whileyc: error: ...` on one line of stderr, and gives `status` back to be returned.
PRINTF_LIKE(3, 4) ExitStatus status_fail(Arena *arena, ExitStatus status, const char *format, ...);

// Reports a fault of whileyc's own, which may take several lines. Returns EXIT_INTERNAL.
ExitStatus status_internal(const char *stage, const char *complaint);

#endif
