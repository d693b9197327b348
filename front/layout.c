// From indentation to blocks.
//
// Indentation is a count of spaces and a count of tabs. A block takes that of its first line, and
// is empty if this is within the enclosing block's. A later line with the same indentation belongs
// to the block; one that goes beyond it is an error; any other ends the block.
//
// When one line has more tabs and the other more spaces, these rules still decide, but an editor
// may show something else. That earns a warning.
#include "front/feeder.h"
#include "front/limits.h"
#include "front/probe.h"

static Indentation indentation_of(const Feeder *feeder, const Token *token) {
    Indentation indentation = {0, 0};
    if (token->kind == TOKEN_END) {
        return indentation;
    }
    for (const char *blank = feeder->source->text + token->line_start;
         *blank == ' ' || *blank == '\t'; blank++) {
        indentation.spaces += *blank == ' ';
        indentation.tabs += *blank == '\t';
    }
    return indentation;
}

static bool is_within(Indentation inner, Indentation outer) {
    return inner.spaces <= outer.spaces && inner.tabs <= outer.tabs;
}

static Indentation innermost(const Feeder *feeder) {
    return feeder->blocks.count > 0 ? VECTOR_LAST(&feeder->blocks) : (Indentation){0, 0};
}

bool layout_is_deeper(const Feeder *feeder, const Token *token) {
    return !is_within(indentation_of(feeder, token), innermost(feeder));
}

static const char *counted(Arena *arena, uint32_t count, const char *noun) {
    return arena_format(arena, "%u %s%s", count, noun, count == 1 ? "" : "s");
}

static const char *describe(Arena *arena, Indentation indentation) {
    const char *spaces = counted(arena, indentation.spaces, "space");
    const char *tabs = counted(arena, indentation.tabs, "tab");
    if (indentation.spaces > 0 && indentation.tabs > 0) {
        return arena_format(arena, "%s and %s", tabs, spaces);
    }
    return indentation.tabs > 0 ? tabs : spaces;
}

static void report_too_deep(Feeder *feeder, Indentation line, bool has_closed_block) {
    Builder *builder = &feeder->builder;
    Indentation block = innermost(feeder);
    Diagnostic *error =
        build_error(builder, CODE_BAD_INDENTATION, token_span(feeder->source, feeder->next),
                    "this line is indented by %s, but its block by %s",
                    describe(builder->scratch, line), describe(builder->scratch, block));
    if (feeder->line_mixes_tabs || (line.tabs > 0 && line.spaces > 0)) {
        build_note(builder, error, "tabs are mixed with spaces: indent with only one of them");
    } else if (has_closed_block) {
        build_note(builder, error, "line it up with one of the blocks above it");
    } else {
        build_note(builder, error,
                   "only a line that ends in `:` opens a block; to continue a "
                   "line, end it with an operator or use brackets");
    }
}

static void warn_of_tabs(Feeder *feeder) {
    if (!feeder->has_warned_of_tabs) {
        diagnostics_warning(feeder->builder.front->diagnostics, CODE_UNREADABLE_TEXT,
                            token_span(feeder->source, feeder->next),
                            "tabs are mixed with spaces, so the blocks here may not be as they "
                            "look: indent with only one of them");
    }
    feeder->has_warned_of_tabs = true;
}

// A local that falls out of its body would pass, in silence, for a static variable.
static bool check_stray_variable(Feeder *feeder) {
    if (!feeder->line_left_body || !feeder->line_mixes_tabs || !probe_variable(feeder->next)) {
        return true;
    }
    build_error(&feeder->builder, CODE_UNREADABLE_TEXT, token_span(feeder->source, feeder->next),
                "tabs are mixed with spaces, so this line is outside the body above: indent with "
                "only one of them");
    return false;
}

static bool open_block(Feeder *feeder, Indentation line) {
    if (feeder->blocks.count == FRONT_NESTING_LIMIT) {
        build_error(&feeder->builder, CODE_LIMIT_EXCEEDED, token_span(feeder->source, feeder->next),
                    "blocks are nested deeper than the limit of %d", FRONT_NESTING_LIMIT);
        return false;
    }
    if (!is_within(innermost(feeder), line)) {
        warn_of_tabs(feeder);
    }
    VECTOR_PUSH(feeder->builder.scratch, &feeder->blocks, line);
    return true;
}

// The `while` that ends a `do` only has to end the body: it need not line up with the `do`.
static bool ends_do_loop(const Feeder *feeder) {
    return feeder->next->kind == TOKEN_WHILE && feeder_accepts(feeder, TOKEN_WHILE) &&
           !feeder_accepts(feeder, TOKEN_DO);
}

static bool close_blocks(Feeder *feeder, Indentation line) {
    bool has_closed_block = false;
    while (feeder->blocks.count > 0 && !ends_do_loop(feeder)) {
        Indentation block = innermost(feeder);
        if (is_within(block, line)) {
            if (is_within(line, block)) {
                return true;
            }
            report_too_deep(feeder, line, has_closed_block);
            return false;
        }
        feeder->line_mixes_tabs = feeder->line_mixes_tabs || !is_within(line, block);
        feeder->blocks.count--;
        has_closed_block = true;
        if (!feeder_send(feeder, TOKEN_DEDENT)) {
            return false;
        }
    }
    feeder->line_left_body =
        has_closed_block && feeder->blocks.count == 0 && line.spaces + line.tabs > 0;
    return true;
}

bool layout_start_line(Feeder *feeder, bool opens_block) {
    feeder->line = feeder->next;
    feeder->line_mixes_tabs = false;
    feeder->line_left_body = false;
    if (syntax_error_report_lookalike(feeder)) {
        return false;
    }
    Indentation line = indentation_of(feeder, feeder->next);
    if (opens_block) {
        if (!feeder_send(feeder, TOKEN_INDENT)) {
            return false;
        }
        if (!is_within(line, innermost(feeder))) {
            return open_block(feeder, line);
        }
        if (!feeder_send(feeder, TOKEN_DEDENT)) {
            return false;
        }
    }
    return close_blocks(feeder, line) && check_stray_variable(feeder);
}
