// `init`: a wy.toml, and the first program from driver/template/ unless there are sources already.
#include <ctype.h>
#include <string.h>

#include "base/embedded.h"
#include "driver/commands/commands.h"
#include "driver/project/manifest.h"
#include "driver/report/report.h"

#define SOURCE_DIRECTORY "src"
#define FIRST_PROGRAM "main.whiley"

extern const EmbeddedFiles driver_template_files;

// The directory's name, in characters that need no quoting in TOML or in a shell.
static const char *package_name(Arena *arena, const char *directory) {
    Text name = {.arena = arena};
    for (const char *next = path_base_name(path_absolute(arena, directory)); *next; next++) {
        text_append_char(&name,
                         (char)(isalnum((unsigned char)*next) || *next == '-' ? *next : '_'));
    }
    return name.length > 0 ? text_string(&name) : "project";
}

static const char *manifest_text(Arena *arena, const char *name, const char *source) {
    return arena_format(arena,
                        "[package]\nname = \"%s\"\nauthors = []\nversion = \"0.1.0\"\n\n"
                        "[build]\nplatforms = [\"whiley\"]\n\n"
                        "[build.whiley]\nsource = \"%s\"\ntarget = \"bin\"\n\n"
                        "[dependencies]\nstd = \"0.3.2\"\n",
                        name, source);
}

static bool holds_modules(Arena *arena, const char *directory) {
    StringList names = {0};
    if (file_is_directory(directory) &&
        file_list_directory(arena, directory, &names) == EXIT_FINE) {
        for (uint32_t i = 0; i < names.count; i++) {
            if (inputs_is_module(names.items[i])) {
                return true;
            }
        }
    }
    return false;
}

static ExitStatus create(Arena *arena, const char *path, const char *text) {
    ExitStatus status = file_make_directories(arena, path_directory(arena, path));
    if (status == EXIT_FINE) {
        status = file_replace(arena, path, text, strlen(text), FILE_DATA);
    }
    if (status == EXIT_FINE) {
        report_line(arena, "created %s", path);
    }
    return status;
}

ExitStatus command_init(Compilation *compilation) {
    Arena *arena = compilation->arena;
    StringList operands = compilation->options->operands;
    if (operands.count > 1) {
        return status_fail(arena, EXIT_USAGE, "`init` takes one directory at most");
    }
    const char *directory = operands.count > 0 && operands.items[0][0] ? operands.items[0] : ".";
    const char *manifest = path_join(arena, directory, MANIFEST_FILE);
    if (file_exists(manifest)) {
        return status_fail(arena, EXIT_USAGE, "`%s` exists already", manifest);
    }
    const char *sources = path_join(arena, directory, SOURCE_DIRECTORY);
    bool is_flat = holds_modules(arena, directory);
    if (!is_flat && !holds_modules(arena, sources)) {
        ExitStatus status = create(arena, path_join(arena, sources, FIRST_PROGRAM),
                                   embedded_find(&driver_template_files, FIRST_PROGRAM)->text);
        if (status != EXIT_FINE) {
            return status;
        }
    }
    const char *name = package_name(arena, directory);
    return create(arena, manifest, manifest_text(arena, name, is_flat ? "/" : SOURCE_DIRECTORY));
}
