// From the paths on the command line to the files of one program.
//
// A path is a Whiley file, a C file to link in, or a project. A project gives every Whiley file
// below its source directory, and then those of its dependencies. No file is taken twice, however
// many paths lead to it, so dependencies may form diamonds and cycles.
#ifndef WHILEYC_DRIVER_PROJECT_INPUTS_H
#define WHILEYC_DRIVER_PROJECT_INPUTS_H

#include "base/diagnostic.h"
#include "driver/system/files.h"

#define WHILEY_SUFFIX ".whiley"

typedef struct {
    const Source *source;
    bool is_dependency; // its `main` and its tests are not the program's
} InputFile;

typedef struct {
    const char *directory;
    const char *name;
    const char *target_directory;
} Project;

typedef struct {
    VECTOR(InputFile) files;
    StringList read_paths;    // of `files`, and of each wy.toml
    StringList foreign_paths; // C sources, objects and libraries
    const Project *project;   // the first one named; NULL if there are only files
} Inputs;

// Whether the path ends in WHILEY_SUFFIX, in any case: some file systems do not keep it.
bool inputs_is_module(const char *path);

// With no Whiley among the paths, takes the nearest project. A fault in a file's contents is a
// diagnostic and gives EXIT_PROGRAM; a file that cannot be read is printed and gives EXIT_USAGE.
ExitStatus inputs_gather(Arena *arena, Diagnostics *diagnostics, StringList paths, Inputs *inputs);

// Whether the source is one of the user's own files: not a dependency's, and not the library's.
bool inputs_owns(const Inputs *inputs, const Source *source);

// Fails if writing to `path` would destroy a source.
ExitStatus inputs_protect(Arena *arena, const Inputs *inputs, const char *path);

#endif
