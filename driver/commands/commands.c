#include "driver/commands/commands.h"

#include <string.h>

enum { GROUPS_COMPILING = GROUP_TYPING | GROUP_PROVING | GROUP_CHECKS | GROUP_REPORT };

static const Command commands[] = {
    {
        .name = "check",
        .run = command_check,
        .groups = GROUP_TYPING | GROUP_REPORT,
        .ignored_groups = GROUPS_COMPILING,
        .operands = "[PATH...]",
        .summary = "parse and type-check",
        .description = "Parses and type-checks the program. It proves nothing and writes no file.",
    },
    {
        .name = "verify",
        .run = command_verify,
        .groups = GROUP_TYPING | GROUP_PROVING | GROUP_REPORT | GROUP_SHARD,
        .ignored_groups = GROUPS_COMPILING,
        .operands = "[PATH...]",
        .summary = "prove every obligation",
        .description = "Proves every cast, contract, index and division. Each one that is left\n"
                       "over is an error. Also lists what the verdict takes on trust.",
    },
    {
        .name = "emit-c",
        .run = command_emit_c,
        .groups = GROUPS_COMPILING | GROUP_ENTRY | GROUP_OUTPUT | GROUP_EMIT,
        .operands = "[PATH...] [-o FILE.c] [--header FILE.h]",
        .summary = "translate to one C file",
        .description = "Writes one self-contained C11 file, to stdout by default, which\n"
                       "`cc FILE.c -lgmp` builds. A program with no `main` becomes a library.",
    },
    {
        .name = "build",
        .run = command_build,
        .groups = GROUPS_COMPILING | GROUP_ENTRY | GROUP_OUTPUT,
        .operands = "[PATH...] [-o FILE]",
        .summary = "compile to an executable",
        .description = "Compiles with $CC (default cc), -O2, $CFLAGS and $LDFLAGS. Paths that end\n"
                       "in .c, .o, .a or .so are linked in. A program with no `main` and no such\n"
                       "path becomes an object file.",
    },
    {
        .name = "run",
        .run = command_run,
        .groups = GROUPS_COMPILING | GROUP_ENTRY | GROUP_RUN,
        .operands = "[PATH...] [-- ARGUMENT...]",
        .summary = "build and run",
        .description = "Builds the program in a temporary directory, runs it, and exits with its\n"
                       "status.",
    },
    {
        .name = "test",
        .run = command_test,
        .groups = GROUPS_COMPILING | GROUP_TEST,
        .operands = "[PATH...] [--filter TEXT]",
        .summary = "run the methods named test and test_...",
        .description = "Builds once, and runs each parameterless method named `test` or\n"
                       "`test_...` in a process of its own.",
    },
    {
        .name = "fix",
        .run = command_fix,
        .groups = GROUP_FIX | GROUP_TYPING | GROUP_PROVING | GROUP_REPORT,
        .ignored_groups = GROUPS_COMPILING,
        .operands = "[PATH...] [--diff]",
        .summary = "write missing casts and inferred types into the source",
        .description = "Writes each cast that the --casts mode needs, and the type of each `_`,\n"
                       "into the source. It says of each cast whether it is proved.",
    },
    {
        .name = "type",
        .run = command_type,
        .groups = GROUP_QUERY | GROUP_PROVING,
        .ignored_groups = GROUP_TYPING,
        .operands = "QUERY TYPE... [--in PATH]",
        .summary = "ask the subtyping lattice",
        .description = "Answers a question about types, which are written as in Whiley:\n"
                       "  sub S T       subtype, coercion, cast or unrelated, and why\n"
                       "  equal S T     whether each is a subtype of the other\n"
                       "  join T...     the least type above them all\n"
                       "  meet T...     a greatest type below them all\n"
                       "  minus S T     what is left of S when `is T` is false\n"
                       "  supertypes T  declared and underlying supertypes, nearest first\n"
                       "  common T...   their nearest shared supertypes\n"
                       "  of NAME       a signature, with its holes filled",
    },
    {
        .name = "explain",
        .run = command_explain,
        .operands = "[CODE]",
        .summary = "show the rule behind an error code",
        .description = "Shows the rule behind a code such as E400, with a wrong and a right\n"
                       "example. With no code, lists them all.",
    },
    {
        .name = "init",
        .run = command_init,
        .operands = "[DIRECTORY]",
        .summary = "start a project",
        .description = "Writes a wy.toml and a first program into the directory, by default the\n"
                       "current one. It overwrites nothing.",
    },
};

Commands commands_table(void) {
    return (Commands){commands, COUNT_OF(commands)};
}

const Command *commands_find(const char *name) {
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(commands[i].name, name) == 0) {
            return &commands[i];
        }
    }
    return NULL;
}
