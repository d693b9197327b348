#include "driver/system/output.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "driver/system/files.h"
#include "driver/system/lifetime.h"

static ssize_t write_watched(void *context, const char *bytes, size_t length) {
    OutputWatch *watch = context;
    if (watch->error == 0) {
        watch->error = file_write_all(STDOUT_FILENO, bytes, length);
    }
    return watch->error == 0 ? (ssize_t)length : 0;
}

void output_begin(OutputWatch *watch) {
    *watch = (OutputWatch){.original = stdout};
    stdout = fopencookie(watch, "w", (cookie_io_functions_t){.write = write_watched});
    if (!stdout) {
        lifetime_out_of_memory();
    }
    setvbuf(stdout, NULL, isatty(STDOUT_FILENO) ? _IOLBF : _IOFBF, BUFSIZ);
}

ExitStatus output_end(Arena *arena, OutputWatch *watch, ExitStatus status) {
    fclose(stdout);
    stdout = watch->original;
    if (watch->error == 0) {
        return status;
    }
    if (watch->error == EPIPE) {
        return EXIT_USAGE; // the reader has gone, as `head` does: no news to anyone
    }
    return status_fail(arena, EXIT_USAGE, "cannot write to standard output: %s",
                       strerror(watch->error));
}
