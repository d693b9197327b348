// `explain`: prints the embedded page of driver/explanations/ for a code.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/embedded.h"
#include "driver/commands/commands.h"

enum { CODE_DIGITS = 3, DECIMAL = 10 };

extern const EmbeddedFiles driver_explanation_files;

static void list_codes(void) {
#define CODE(number, name, summary) printf("E%d  %s\n", number, summary);
#include "base/codes.def"
#undef CODE
}

// From `E400`, `e400` or `400`. Anything else gives 0, which no code has.
static int code_number(const char *word) {
    word += word[0] == 'E' || word[0] == 'e';
    bool is_number = strspn(word, "0123456789") == CODE_DIGITS && word[CODE_DIGITS] == '\0';
    return is_number ? (int)strtol(word, NULL, DECIMAL) : 0;
}

static ExitStatus explain(Arena *arena, const char *word) {
    int number = code_number(word);
    const char *summary = code_summary(number);
    if (!summary) {
        return status_fail(arena, EXIT_USAGE, "`%s` is not a code; `whileyc explain` lists them",
                           word);
    }
    const EmbeddedFile *page =
        embedded_find(&driver_explanation_files, arena_format(arena, "E%d.md", number));
    fputs(page ? page->text : arena_format(arena, "# E%d: %s\n", number, summary), stdout);
    return EXIT_FINE;
}

ExitStatus command_explain(Compilation *compilation) {
    StringList words = compilation->options->operands;
    if (words.count == 0) {
        list_codes();
    }
    ExitStatus status = EXIT_FINE;
    for (uint32_t i = 0; i < words.count && status == EXIT_FINE; i++) {
        status = explain(compilation->arena, words.items[i]);
    }
    return status;
}
