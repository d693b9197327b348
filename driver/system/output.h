// Standard output. Single writes to it go unchecked: the stream remembers why one failed, which
// stdio alone does not, and the failure is reported once, at the end.
#ifndef WHILEYC_DRIVER_SYSTEM_OUTPUT_H
#define WHILEYC_DRIVER_SYSTEM_OUTPUT_H

#include <stdio.h>

#include "driver/status.h"

typedef struct {
    FILE *original;
    int error; // the errno of the first write that failed
} OutputWatch;

// Puts a watched stream in the place of `stdout`.
void output_begin(OutputWatch *watch);
// Flushes it and puts the original back. Gives `status`, unless some output was lost.
ExitStatus output_end(Arena *arena, OutputWatch *watch, ExitStatus status);

#endif
