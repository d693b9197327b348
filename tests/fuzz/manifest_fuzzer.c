// libFuzzer's target for wy.toml: any bytes give a manifest, or else located errors that render.
#include <stdlib.h>

#include "base/encoding.h"
#include "base/render.h"
#include "driver/project/manifest.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena *arena = arena_create(NULL);
    Diagnostics diagnostics = {.arena = arena};
    const Source *source =
        source_decode(arena, &diagnostics, MANIFEST_FILE, (const char *)data, size);
    const Manifest *manifest = source ? manifest_parse(arena, &diagnostics, source) : NULL;
    if ((manifest == NULL) != (diagnostics.list.count > 0)) {
        abort();
    }
    Text text = {.arena = arena};
    for (uint32_t i = 0; i < diagnostics.list.count; i++) {
        Span span = diagnostics.list.items[i]->span;
        if (!span.source || span.start > span.end || span.end > span.source->length) {
            abort();
        }
        render_diagnostic(&text, diagnostics.list.items[i], RENDER_COLOUR);
    }
    arena_destroy(arena);
    return 0;
}
