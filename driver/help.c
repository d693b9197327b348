// The bash completion reads these texts: it relies on the two-space indent of the lists.
#include "driver/help.h"

#include <stdio.h>
#include <string.h>

#include "driver/commands/commands.h"

enum { COMMAND_COLUMN = 9, OPTION_COLUMN = 22 };

static void print_option(Arena *arena, const OptionSpec *spec) {
    Text form = {.arena = arena};
    if (spec->letter) {
        text_format(&form, "-%c, ", spec->letter);
    }
    text_format(&form, "--%s", spec->name);
    if (spec->value) {
        text_format(&form, "=%s", spec->value);
    }
    if (form.length >= OPTION_COLUMN) {
        printf("  %s\n  %*s%s\n", text_string(&form), OPTION_COLUMN, "", spec->help);
    } else {
        printf("  %-*s%s\n", OPTION_COLUMN, text_string(&form), spec->help);
    }
}

static void print_options(Arena *arena, unsigned groups) {
    puts("\nOptions:");
    OptionSpecs specs = options_table();
    for (size_t i = 0; i < specs.count; i++) {
        if (specs.items[i].groups & (groups | GROUP_GENERAL)) {
            print_option(arena, &specs.items[i]);
        }
    }
}

static void print_overview(Arena *arena) {
    puts("Usage: whileyc COMMAND [PATH...] [OPTION...]\n\n"
         "A verifying compiler from Whiley to C. What Z3 cannot prove is checked at run time.\n\n"
         "Commands:");
    Commands commands = commands_table();
    for (size_t i = 0; i < commands.count; i++) {
        printf("  %-*s%s\n", COMMAND_COLUMN, commands.items[i].name, commands.items[i].summary);
    }
    print_options(arena, 0);
    puts("\n`whileyc COMMAND --help` shows a command's own options.\n\n"
         "Exit status: 0 fine; 1 the program is at fault; 2 wrong usage or environment;\n"
         "3 whileyc is at fault.");
}

void help_print(Arena *arena, const Command *command) {
    if (!command) {
        print_overview(arena);
        return;
    }
    printf("Usage: whileyc %s %s\n\n%s\n", command->name, command->operands, command->description);
    if (strstr(command->operands, "[PATH...]")) {
        puts("\nA PATH is a .whiley file, or a directory with a wy.toml. With none, whileyc takes\n"
             "the nearest project at or above the current directory.");
    }
    print_options(arena, command->groups);
}

void help_print_version(Arena *arena) {
    printf("whileyc %s (Z3 %s)\n", WHILEYC_VERSION, verify_solver_version(arena));
}
