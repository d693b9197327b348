// Files compiled into the program by `whileyc_embed` (cmake/Embed.cmake).
#ifndef WHILEYC_BASE_EMBEDDED_H
#define WHILEYC_BASE_EMBEDDED_H

#include <stddef.h>

typedef struct {
    const char *name; // its path below the embedded directory
    const char *text; // followed by NUL
    size_t length;
} EmbeddedFile;

// Sorted by name.
typedef struct {
    const EmbeddedFile *items;
    size_t count;
} EmbeddedFiles;

// NULL if no file has that name.
const EmbeddedFile *embedded_find(const EmbeddedFiles *files, const char *name);

#endif
