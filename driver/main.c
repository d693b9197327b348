// whileyc's entry point: reads the command line and hands one Compilation to the command.
// pipeline.c is the place to start reading.
#include <gmp.h>
#include <jansson.h>
#include <stdlib.h>

#include "driver/commands/commands.h"
#include "driver/help.h"
#include "driver/system/lifetime.h"
#include "driver/system/output.h"

// GMP would abort when memory runs out, and Jansson would leave a part of the report out.
static void *or_give_up(void *block) {
    if (!block) {
        lifetime_out_of_memory();
    }
    return block;
}

static void *allocate(size_t size) {
    return or_give_up(malloc(size > 0 ? size : 1));
}

static void *reallocate(void *block, size_t old_size, size_t new_size) {
    (void)old_size;
    return or_give_up(realloc(block, new_size));
}

static ExitStatus obey(Arena *arena, const Options *options) {
    if (options->wants_version) {
        help_print_version(arena);
        return EXIT_FINE;
    }
    if (options->wants_help) {
        help_print(arena, options->command);
        return EXIT_FINE;
    }
    Compilation *compilation = compilation_create(arena, options);
    ExitStatus status = options->command->run(compilation);
    compilation_destroy(compilation);
    return status;
}

static int run_command_line(void *words) {
    Arena *arena = arena_create(lifetime_out_of_memory);
    OutputWatch output;
    output_begin(&output);
    Options options;
    ExitStatus status = options_parse(arena, *(StringList *)words, &options);
    if (status == EXIT_FINE) {
        status = obey(arena, &options);
    }
    status = output_end(arena, &output, status);
    arena_destroy(arena);
    return (int)status;
}

int main(int argc, char **argv) {
    mp_set_memory_functions(allocate, reallocate, NULL);
    json_set_alloc_funcs(allocate, free);
    StringList words = {.items = (const char **)argv + 1, .count = argc > 0 ? argc - 1 : 0};
    return lifetime_run(run_command_line, &words);
}
