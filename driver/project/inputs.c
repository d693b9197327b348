#include "driver/project/inputs.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/encoding.h"
#include "base/lookalike.h"
#include "base/map.h"
#include "base/name.h"
#include "driver/project/manifest.h"

// A dependency that is waiting to be read.
typedef struct {
    const char *dependent_directory;
    Dependency dependency;
} Pending;

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    Inputs *inputs;
    NameTable identities;
    Map visited; // the files and directories already taken
    VECTOR(Pending) pending;
    bool is_in_dependency;
} Gatherer;

bool inputs_is_module(const char *path) {
    const char *suffix = strrchr(path, '.');
    return suffix && strcasecmp(suffix, WHILEY_SUFFIX) == 0;
}

// A file counts once for each base name, which names its module. A missing file is always new, so
// that reading it reports the fault.
static bool is_first_visit(Gatherer *gatherer, const char *path, const char *base_name) {
    const char *identity = file_identity(gatherer->arena, path);
    if (!identity) {
        return true;
    }
    const Name *file = name_of(&gatherer->identities, identity);
    const Name *name = name_of(&gatherer->identities, base_name);
    if (map_get_pair(&gatherer->visited, file, name)) {
        return false;
    }
    map_put_pair(gatherer->arena, &gatherer->visited, file, name, file);
    return true;
}

// `*source` stays NULL if the file was taken before, or if a diagnostic says why it is unfit.
static ExitStatus read_source(Gatherer *gatherer, const char *path, const Source **source) {
    if (!is_first_visit(gatherer, path, path_base_name(path))) {
        return EXIT_FINE;
    }
    VECTOR_PUSH(gatherer->arena, &gatherer->inputs->read_paths, path);
    Text bytes = {.arena = arena_create_like(gatherer->arena)};
    ExitStatus status = file_read(path, SOURCE_SIZE_LIMIT, &bytes);
    if (status == EXIT_FINE) {
        *source = source_decode(gatherer->arena, gatherer->diagnostics, path, text_string(&bytes),
                                bytes.length);
    }
    arena_destroy(bytes.arena);
    return status;
}

static ExitStatus add_module(Gatherer *gatherer, const char *path) {
    const Source *source = NULL;
    ExitStatus status = read_source(gatherer, path, &source);
    if (source) {
        VECTOR_PUSH(gatherer->arena, &gatherer->inputs->files,
                    (InputFile){source, gatherer->is_in_dependency});
    }
    return status;
}

// ---- Projects

static bool is_project(Arena *arena, const char *directory) {
    return file_exists(path_join(arena, directory, MANIFEST_FILE));
}

// A directory with a wy.toml of its own is another project, and is left out.
static ExitStatus add_tree(Gatherer *gatherer, const char *directory) {
    if (!is_first_visit(gatherer, directory, "")) {
        return EXIT_FINE;
    }
    StringList names = {0};
    ExitStatus status = file_list_directory(gatherer->arena, directory, &names);
    for (uint32_t i = 0; i < names.count && status == EXIT_FINE; i++) {
        const char *path = path_join(gatherer->arena, directory, names.items[i]);
        if (file_is_directory(path)) {
            status = is_project(gatherer->arena, path) ? EXIT_FINE : add_tree(gatherer, path);
        } else if (inputs_is_module(path)) {
            status = add_module(gatherer, path);
        }
    }
    return status;
}

static const Project *describe_project(Arena *arena, const char *directory,
                                       const Manifest *manifest) {
    Project *project = ARENA_NEW(arena, Project);
    project->directory = directory;
    project->target_directory = path_join(arena, directory, manifest->target.text);
    // The name becomes a file's, so it must not lead out of the target directory.
    project->name = manifest->name.text ? path_base_name(manifest->name.text) : "";
    if (project->name[0] == '\0' || project->name[0] == '.') {
        project->name = path_base_name(path_absolute(arena, directory));
    }
    return project;
}

// Points out what may have made a path miss its directory.
static void note_slips(const Gatherer *gatherer, Diagnostic *error, Setting path) {
    const char *lookalike = lookalike_describe(gatherer->arena, path.span);
    if (lookalike) {
        diagnostics_note(gatherer->diagnostics, error, "the path has %s", lookalike);
    }
    if (strchr(path.text, '\\')) {
        diagnostics_note(gatherer->diagnostics, error, "write `/` between directories, not `\\`");
    }
}

static ExitStatus add_project_sources(Gatherer *gatherer, const char *directory, Setting source) {
    const char *root = path_join(gatherer->arena, directory, source.text);
    if (file_is_directory(root)) {
        return add_tree(gatherer, root);
    }
    Diagnostic *error = diagnostics_error(gatherer->diagnostics, CODE_BAD_PROJECT_FILE, source.span,
                                          "the source directory `%s` does not exist", root);
    note_slips(gatherer, error, source);
    diagnostics_note(
        gatherer->diagnostics, error,
        "`source` under [build.whiley] names it; \"/\" is the project's own directory");
    return EXIT_FINE;
}

static ExitStatus add_project(Gatherer *gatherer, const char *directory) {
    Arena *arena = gatherer->arena;
    const Source *source = NULL;
    ExitStatus status = read_source(gatherer, path_join(arena, directory, MANIFEST_FILE), &source);
    const Manifest *manifest = source ? manifest_parse(arena, gatherer->diagnostics, source) : NULL;
    if (!manifest) {
        return status;
    }
    if (!gatherer->inputs->project) {
        gatherer->inputs->project = describe_project(arena, directory, manifest);
    }
    for (uint32_t i = 0; i < manifest->dependencies.count; i++) {
        VECTOR_PUSH(arena, &gatherer->pending,
                    (Pending){directory, manifest->dependencies.items[i]});
    }
    return add_project_sources(gatherer, directory, manifest->source);
}

// `app/../lib` is shown as `lib`, unless a symbolic link makes the two differ.
static const char *dependency_directory(Arena *arena, const char *dependent, const char *path) {
    const char *literal = path_join(arena, dependent, path);
    if (strncmp(path, "../", strlen("../")) != 0) {
        return literal;
    }
    const char *shorter =
        dependency_directory(arena, path_directory(arena, dependent), path + strlen("../"));
    return file_is_same(arena, shorter, literal) ? shorter : literal;
}

static ExitStatus add_dependency(Gatherer *gatherer, Pending pending) {
    Dependency dependency = pending.dependency;
    const char *directory =
        dependency_directory(gatherer->arena, pending.dependent_directory, dependency.path.text);
    if (is_project(gatherer->arena, directory)) {
        return add_project(gatherer, directory);
    }
    Diagnostic *error =
        diagnostics_error(gatherer->diagnostics, CODE_BAD_PROJECT_FILE, dependency.path.span,
                          "cannot find the dependency `%s`: there is no %s in `%s`",
                          dependency.name.text, MANIFEST_FILE, directory);
    note_slips(gatherer, error, dependency.path);
    return EXIT_FINE;
}

// The path stays relative, since it starts the file names in messages.
static ExitStatus add_nearest_project(Gatherer *gatherer) {
    Arena *arena = gatherer->arena;
    const char *directory = ".";
    while (!is_project(arena, directory)) {
        const char *parent = path_join(arena, directory, "..");
        if (!file_is_directory(parent) || file_is_same(arena, parent, directory)) {
            return status_fail(arena, EXIT_USAGE,
                               "no %s file given, and no %s in this directory or above it",
                               WHILEY_SUFFIX, MANIFEST_FILE);
        }
        directory = parent;
    }
    return add_project(gatherer, directory);
}

// ---- Paths

static bool is_foreign(const char *path) {
    static const char *const suffixes[] = {".c", ".o", ".a", ".so"};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        if (path_has_suffix(path, suffixes[i])) {
            return !file_is_directory(path);
        }
    }
    return false;
}

static ExitStatus add_path(Gatherer *gatherer, const char *path) {
    Arena *arena = gatherer->arena;
    if (access(path, R_OK) != 0) {
        return status_fail(arena, EXIT_USAGE, "cannot read `%s`: %s", path, strerror(errno));
    }
    if (file_is_directory(path)) {
        return is_project(arena, path)
                   ? add_project(gatherer, path)
                   : status_fail(arena, EXIT_USAGE,
                                 "`%s` has no %s; name its %s files, or run `whileyc init` there",
                                 path, MANIFEST_FILE, WHILEY_SUFFIX);
    }
    if (is_foreign(path)) {
        VECTOR_PUSH(arena, &gatherer->inputs->foreign_paths, path);
        return EXIT_FINE;
    }
    if (strcmp(path_base_name(path), MANIFEST_FILE) == 0) {
        return add_project(gatherer, path_directory(arena, path));
    }
    if (inputs_is_module(path)) {
        return add_module(gatherer, path);
    }
    return status_fail(arena, EXIT_USAGE, "`%s` is neither a %s file nor a project's directory",
                       path, WHILEY_SUFFIX);
}

ExitStatus inputs_gather(Arena *arena, Diagnostics *diagnostics, StringList paths, Inputs *inputs) {
    Gatherer gatherer = {
        .arena = arena, .diagnostics = diagnostics, .inputs = inputs, .identities.arena = arena};
    ExitStatus status = EXIT_FINE;
    for (uint32_t i = 0; i < paths.count && status == EXIT_FINE; i++) {
        status = add_path(&gatherer, paths.items[i]);
    }
    if (status == EXIT_FINE && inputs->foreign_paths.count == paths.count) {
        status = add_nearest_project(&gatherer);
    }
    // Dependencies come last, so a project that is also named on the command line is the user's.
    gatherer.is_in_dependency = true;
    for (uint32_t i = 0; i < gatherer.pending.count && status == EXIT_FINE; i++) {
        status = add_dependency(&gatherer, gatherer.pending.items[i]);
    }
    if (status == EXIT_FINE && diagnostics_count(diagnostics, SEVERITY_ERROR) > 0) {
        return EXIT_PROGRAM;
    }
    return status;
}

bool inputs_owns(const Inputs *inputs, const Source *source) {
    for (uint32_t i = 0; i < inputs->files.count; i++) {
        if (inputs->files.items[i].source == source) {
            return !inputs->files.items[i].is_dependency;
        }
    }
    return false;
}

ExitStatus inputs_protect(Arena *arena, const Inputs *inputs, const char *path) {
    const char *target = path_absolute(arena, path);
    bool is_source = inputs_is_module(target) || strcmp(path_base_name(target), MANIFEST_FILE) == 0;
    for (uint32_t i = 0; i < inputs->read_paths.count && !is_source; i++) {
        is_source = file_is_same(arena, path, inputs->read_paths.items[i]);
    }
    for (uint32_t i = 0; i < inputs->foreign_paths.count && !is_source; i++) {
        is_source = file_is_same(arena, path, inputs->foreign_paths.items[i]);
    }
    if (is_source) {
        return status_fail(arena, EXIT_USAGE, "will not write output to `%s`, which is a source",
                           path);
    }
    return EXIT_FINE;
}
