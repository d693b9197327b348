// Files as people save them. Everything past this point is UTF-8 with no byte-order mark.
//
// A mark selects UTF-8, UTF-16 or UTF-32, and each is also recognised without one. A file that is
// not valid UTF-8 is read as Windows-1252, which includes Latin-1. Line ends stay as they are,
// except in a file whose only line end is CR: there each becomes LF. Encoding what was decoded
// gives back the same bytes.
#ifndef WHILEYC_BASE_ENCODING_H
#define WHILEYC_BASE_ENCODING_H

#include "base/diagnostic.h"
#include "base/text.h"

// A source from the bytes of a file; `source->encoding` records how they were read. Returns NULL
// after reporting E800 for a file over SOURCE_SIZE_LIMIT, or E801 for broken UTF-16 or UTF-32.
Source *source_decode(Arena *arena, Diagnostics *diagnostics, const char *path, const char *bytes,
                      size_t length);

// The bytes to write for `text`, an edited copy of the source's text, in the source's encoding.
Text source_encode(Arena *arena, const Source *source, const char *text, size_t length);

#endif
