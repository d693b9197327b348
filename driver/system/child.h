// Running other programs, with no shell in between.
#ifndef WHILEYC_DRIVER_SYSTEM_CHILD_H
#define WHILEYC_DRIVER_SYSTEM_CHILD_H

#include "driver/system/files.h"

typedef enum {
    OUTPUT_SHARED,    // it writes where whileyc does
    OUTPUT_TO_STDERR, // its standard output must not mix with a report on ours
    OUTPUT_DISCARDED,
    OUTPUT_LOGGED, // to the file `log`
} ChildOutput;

typedef struct {
    StringList words;      // the program, looked up in $PATH, and its arguments
    const char *directory; // where it runs; NULL for here
    ChildOutput output;
    const char *log;
    bool reads_input; // otherwise its standard input is empty
    // For a tool that starts helpers and makes temporary files: its $TMPDIR. An interrupt then
    // stops the helpers too. NULL for the user's own program.
    const char *tool_scratch;
} ChildRequest;

typedef enum {
    CHILD_EXITED,      // `number` is its exit status
    CHILD_KILLED,      // `number` is the signal
    CHILD_NOT_STARTED, // `number` is an errno
} ChildEnding;

typedef struct {
    ChildEnding ending;
    int number;
} ChildResult;

// Waits until the child has ended. If whileyc is killed first, so is the child.
ChildResult child_run(Arena *arena, const ChildRequest *request);
bool child_succeeded(ChildResult result);

// Appends the words of a setting such as $CFLAGS. Quotes and backslashes group as in a shell, and
// nothing is expanded.
void child_split_words(Arena *arena, const char *setting, StringList *words);

#endif
