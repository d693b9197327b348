// `--help` and `--version`, made from the tables of commands and options.
#ifndef WHILEYC_DRIVER_HELP_H
#define WHILEYC_DRIVER_HELP_H

#include "driver/options.h"

// With no command, lists the commands.
void help_print(Arena *arena, const Command *command);
void help_print_version(Arena *arena);

#endif
