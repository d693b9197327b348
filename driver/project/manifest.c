#include "driver/project/manifest.h"

#include <string.h>

#include "driver/project/toml.h"

#define BUILT_IN_PACKAGE "std"
#define BUILT_IN_SERIES "0.3"

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    Span file_start;
} Reading;

// The member with that key, if it is of that kind. One of another kind is reported.
// The table may be NULL, so that lookups can be chained.
static const TomlValue *member(const Reading *reading, const TomlValue *table, const char *key,
                               TomlKind kind) {
    const TomlValue *value = table ? toml_get(table, key) : NULL;
    if (!value || value->kind == kind) {
        return value;
    }
    diagnostics_error(reading->diagnostics, CODE_BAD_PROJECT_FILE, value->span, "`%s` must be %s",
                      key, kind == TOML_TABLE ? "a table" : "a string in quotes");
    return NULL;
}

static Setting setting(const Reading *reading, const TomlValue *table, const char *key,
                       const char *fallback) {
    const TomlValue *value = member(reading, table, key, TOML_STRING);
    return value ? (Setting){value->string, value->span} : (Setting){fallback, reading->file_start};
}

// In these paths a leading `/` means the project's directory.
static Setting directory_setting(const Reading *reading, const TomlValue *table, const char *key,
                                 const char *fallback) {
    Setting directory = setting(reading, table, key, fallback);
    directory.text += strspn(directory.text, "/");
    if (strncmp(directory.text, "./", 2) == 0) {
        directory.text += 1 + strspn(directory.text + 1, "/");
    }
    if (directory.text[0] == '\0') {
        directory.text = ".";
    }
    return directory;
}

static bool is_built_in_version(const char *version) {
    size_t length = strlen(BUILT_IN_SERIES);
    return strncmp(version, BUILT_IN_SERIES, length) == 0 &&
           (version[length] == '\0' || version[length] == '.');
}

// A dependency that names no path would have to come from a registry.
static void check_built_in(const Reading *reading, Setting name, const char *version) {
    bool is_std = strcmp(name.text, BUILT_IN_PACKAGE) == 0;
    if (is_std && is_built_in_version(version)) {
        return;
    }
    Diagnostics *diagnostics = reading->diagnostics;
    Diagnostic *error =
        diagnostics_error(diagnostics, CODE_BAD_PROJECT_FILE, name.span,
                          "cannot find the dependency `%s`, version \"%s\"", name.text, version);
    if (is_std) {
        diagnostics_note(diagnostics, error, "the built-in `std` serves the versions %s.x",
                         BUILT_IN_SERIES);
    }
    diagnostics_note(diagnostics, error,
                     "whileyc downloads nothing; name its directory: %s = { path = \"../%s\" }",
                     name.text, name.text);
}

static void read_dependency(const Reading *reading, const TomlValue *value, Manifest *manifest) {
    Setting name = {value->key, value->key_span};
    const TomlValue *details = value->kind == TOML_TABLE ? value : NULL;
    Setting path = setting(reading, details, "path", NULL);
    Setting version = setting(reading, details, "version", value->string);
    if (path.text) {
        VECTOR_PUSH(reading->arena, &manifest->dependencies, (Dependency){name, path});
    } else if (version.text) {
        check_built_in(reading, name, version.text);
    } else if (!details || !toml_get(details, "path")) {
        diagnostics_error(reading->diagnostics, CODE_BAD_PROJECT_FILE, value->span,
                          "the dependency `%s` needs a version in quotes, or { path = \"...\" }",
                          name.text);
    }
}

const Manifest *manifest_parse(Arena *arena, Diagnostics *diagnostics, const Source *source) {
    uint32_t earlier = diagnostics->list.count;
    const TomlValue *root = toml_parse(arena, diagnostics, source);
    if (!root) {
        return NULL;
    }
    const Reading reading = {arena, diagnostics, root->span};
    const TomlValue *package = member(&reading, root, "package", TOML_TABLE);
    const TomlValue *build = member(&reading, root, "build", TOML_TABLE);
    const TomlValue *whiley = member(&reading, build, "whiley", TOML_TABLE);
    const TomlValue *dependencies = member(&reading, root, "dependencies", TOML_TABLE);

    Manifest *manifest = ARENA_NEW(arena, Manifest);
    manifest->name = setting(&reading, package, "name", NULL);
    manifest->source = directory_setting(&reading, whiley, "source", "src");
    manifest->target = directory_setting(&reading, whiley, "target", "bin");
    for (uint32_t i = 0; dependencies && i < dependencies->items.count; i++) {
        read_dependency(&reading, dependencies->items.items[i], manifest);
    }
    return diagnostics->list.count == earlier ? manifest : NULL;
}
