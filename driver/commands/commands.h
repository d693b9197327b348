// The commands. Each takes a fresh compilation, prints what it has to say, and gives the status.
#ifndef WHILEYC_DRIVER_COMMANDS_COMMANDS_H
#define WHILEYC_DRIVER_COMMANDS_COMMANDS_H

#include "driver/pipeline.h"

struct Command {
    const char *name;
    ExitStatus (*run)(Compilation *compilation);
    unsigned groups; // a set of OptionGroup
    // Accepted to no effect, so that a script can give every command the same options.
    unsigned ignored_groups;
    const char *operands;
    const char *summary;
    const char *description;
};

typedef struct {
    const Command *items;
    size_t count;
} Commands;

Commands commands_table(void);
// NULL if there is none of that name.
const Command *commands_find(const char *name);

ExitStatus command_check(Compilation *compilation);
ExitStatus command_verify(Compilation *compilation);
ExitStatus command_emit_c(Compilation *compilation);
ExitStatus command_build(Compilation *compilation);
// The status is the program's own, so it may be any from 0 to 255.
ExitStatus command_run(Compilation *compilation);
ExitStatus command_test(Compilation *compilation);
ExitStatus command_fix(Compilation *compilation);
ExitStatus command_type(Compilation *compilation);
ExitStatus command_explain(Compilation *compilation);
ExitStatus command_init(Compilation *compilation);

#endif
