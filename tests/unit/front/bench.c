#include "tests/unit/front/bench.h"

#include <string.h>

#include "base/text.h"

int bench_create(void **state) {
    Arena *arena = arena_create(NULL);
    Bench *bench = ARENA_NEW(arena, Bench);
    *bench = (Bench){
        arena, {.arena = arena}, {.arena = arena}, {arena, &bench->names, &bench->diagnostics}};
    *state = bench;
    return 0;
}

int bench_destroy(void **state) {
    arena_destroy(((Bench *)*state)->arena);
    return 0;
}

Source *bench_source(Bench *bench, const char *path, const char *text) {
    return source_create(bench->arena, path, text, strlen(text));
}

SyntaxModule *bench_parse(Bench *bench, const char *text) {
    bench->diagnostics.list.count = 0;
    return front_parse(&bench->front, bench_source(bench, "main.whiley", text));
}

SyntaxModule *bench_parse_body(Bench *bench, const char *body) {
    return bench_parse(bench,
                       arena_format(bench->arena, "method m(int a, int b, int c):\n %s\n", body));
}

const char *bench_reports(Bench *bench) {
    Text text = {.arena = bench->arena};
    for (uint32_t i = 0; i < bench->diagnostics.list.count; i++) {
        const Diagnostic *diagnostic = bench->diagnostics.list.items[i];
        Position position = source_position(diagnostic->span.source, diagnostic->span.start);
        text_format(&text, "%sE%d %u:%u", i > 0 ? ", " : "", diagnostic->code, position.line,
                    position.column);
    }
    return text_string(&text);
}

void bench_assert_says(Bench *bench, const char *words) {
    Text text = {.arena = bench->arena};
    if (bench->diagnostics.list.count > 0) {
        const Diagnostic *diagnostic = bench->diagnostics.list.items[0];
        text_append(&text, diagnostic->message);
        for (uint32_t i = 0; i < diagnostic->notes.count; i++) {
            text_format(&text, " / %s", diagnostic->notes.items[i]);
        }
    }
    if (!strstr(text_string(&text), words)) {
        fail_msg("wanted \"%s\" in \"%s\"", words, text_string(&text));
    }
}
