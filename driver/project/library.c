#include "driver/project/library.h"

#include <string.h>

#include "base/embedded.h"
#include "base/text.h"
#include "driver/project/inputs.h"

#define PACKAGE "std"
#define SEPARATOR "::"

extern const EmbeddedFiles driver_library_files;

// Later versions of upstream's library shortened two names. Programs use both forms.
static const char *long_name(const char *module) {
    if (strcmp(module, "int") == 0) {
        return "integer";
    }
    return strcmp(module, "fs") == 0 ? "filesystem" : module;
}

// `std::collections::vector` is the file `collections/vector.whiley`.
static const EmbeddedFile *find_file(Arena *arena, const char *path) {
    if (strncmp(path, PACKAGE SEPARATOR, strlen(PACKAGE SEPARATOR)) != 0) {
        return NULL;
    }
    const char *rest = long_name(path + strlen(PACKAGE SEPARATOR));
    Text name = {.arena = arena};
    for (const char *end = strstr(rest, SEPARATOR); end; end = strstr(rest, SEPARATOR)) {
        text_format(&name, "%.*s/", (int)(end - rest), rest);
        rest = end + strlen(SEPARATOR);
    }
    text_format(&name, "%s%s", rest, WHILEY_SUFFIX);
    return embedded_find(&driver_library_files, text_string(&name));
}

static SyntaxModule *load(void *context, const char *path) {
    Library *library = context;
    Arena *arena = library->front->arena;
    const EmbeddedFile *file = find_file(arena, path);
    if (!file) {
        return NULL;
    }
    SyntaxModule *module = map_get(&library->modules, file);
    if (!module) {
        const char *shown = arena_format(arena, PACKAGE "/%s", file->name);
        Source *source = source_create(arena, shown, file->text, file->length);
        source->is_library = true;
        module = front_parse(library->front, source);
        map_put(arena, &library->modules, file, module);
    }
    return module;
}

FrontLibrary library_interface(Library *library) {
    return (FrontLibrary){library, load};
}

const SyntaxModule *library_find_substitute(const SyntaxProgram *program) {
    for (uint32_t i = 0; i < program->modules.count; i++) {
        const SyntaxModule *module = program->modules.items[i];
        for (uint32_t j = 0; module->source->is_library && j < module->imports.count; j++) {
            const SyntaxModule *imported = module->imports.items[j].module;
            if (imported && !imported->source->is_library) {
                return imported;
            }
        }
    }
    return NULL;
}
