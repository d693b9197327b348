// Markers as C's own `if`, `else`, `while` and `for`.
#include "codegen-runtime-checks/emit/writer.h"

// Branches deeper than this are written with `goto`, since C compilers limit nesting.
enum { DEEPEST_INDENT = 60 };

static const Instr *instr_at(const Writer *writer, uint32_t position) {
    return &writer->routine->code.items[position];
}

// The first position from this one on that gives any text.
static uint32_t skip_silent(const Writer *writer, uint32_t position) {
    while (position < writer->routine->code.count &&
           instr_at(writer, position)->kind == INSTR_RELEASE &&
           !emit_is_counted(instr_at(writer, position)->operands.items[0]->layout, writer->form)) {
        position++;
    }
    return position;
}

static void indented_block(Writer *writer, uint32_t position, uint32_t end) {
    writer->indent++;
    writer_block(writer, position, end);
    writer->indent--;
}

static bool ends_in_jump(const Writer *writer, uint32_t end) {
    InstrKind last = instr_at(writer, end - 1)->kind;
    return last == INSTR_RETURN || last == INSTR_UNREACHABLE || last >= INSTR_BREAK;
}

static const char *condition_at(Writer *writer, uint32_t position, bool holds) {
    return writer_condition(writer, instr_at(writer, position)->operands.items[0], holds);
}

static void flat_branch(Writer *writer, uint32_t position, uint32_t middle, uint32_t end) {
    writer_line(writer, "if (%s) goto else_%u;", condition_at(writer, position, false), position);
    writer_block(writer, position + 1, middle);
    writer_line(writer, "goto end_%u;", position);
    writer_line(writer, "else_%u:;", position);
    writer_block(writer, middle + 1, end);
    writer_line(writer, "end_%u:;", position);
}

// `opening` comes before the `if`: nothing, or the end of the branch whose `else` this is.
static void branch(Writer *writer, uint32_t position, const char *opening) {
    uint32_t middle = instr_at(writer, position)->partner;
    uint32_t end = instr_at(writer, middle)->partner;
    if (writer->indent >= DEEPEST_INDENT && !*opening) {
        flat_branch(writer, position, middle, end);
        return;
    }
    writer_locate(writer, instr_at(writer, position)->span);
    writer_line(writer, "%sif (%s) {", opening, condition_at(writer, position, true));
    indented_block(writer, position + 1, middle);
    uint32_t next = skip_silent(writer, middle + 1);
    if (next == end || (!*opening && ends_in_jump(writer, middle))) {
        writer_line(writer, "}");
        writer_block(writer, next, end);
    } else if (instr_at(writer, next)->kind == INSTR_IF &&
               instr_at(writer, instr_at(writer, next)->partner)->partner + 1 == end) {
        branch(writer, next, "} else ");
    } else {
        writer_line(writer, "} else {");
        indented_block(writer, next, end);
        writer_line(writer, "}");
    }
}

// Whether the instructions from here on do nothing but leave the loop if a condition holds.
static bool is_plain_exit(const Writer *writer, uint32_t position) {
    const Instr *test = instr_at(writer, position);
    return test->kind == INSTR_IF && skip_silent(writer, position + 1) + 1 == test->partner &&
           instr_at(writer, test->partner - 1)->kind == INSTR_BREAK &&
           skip_silent(writer, test->partner + 1) == instr_at(writer, test->partner)->partner;
}

static void loop(Writer *writer, uint32_t position) {
    uint32_t first = position + 1;
    writer_locate(writer, instr_at(writer, position)->span);
    if (is_plain_exit(writer, first)) {
        writer_line(writer, "while (%s) {", condition_at(writer, first, false));
        first = instr_at(writer, instr_at(writer, first)->partner)->partner + 1;
    } else {
        writer_line(writer, "for (;;) {");
    }
    indented_block(writer, first, instr_at(writer, position)->partner);
    writer_line(writer, "}");
}

static bool is_continued(const Writer *writer, uint32_t next) {
    for (uint32_t i = instr_at(writer, next)->partner; i < next; i++) {
        if (instr_at(writer, i)->kind == INSTR_CONTINUE && instr_at(writer, i)->partner == next) {
            return true;
        }
    }
    return false;
}

void writer_block(Writer *writer, uint32_t position, uint32_t end) {
    bool knew_depth = writer->knows_depth;
    for (; (position = skip_silent(writer, position)) < end; position++) {
        const Instr *instr = instr_at(writer, position);
        if (instr->kind == INSTR_IF) {
            branch(writer, position, "");
            position = instr_at(writer, instr->partner)->partner;
        } else if (instr->kind == INSTR_LOOP) {
            loop(writer, position);
            position = instr->partner;
        } else if (instr->kind == INSTR_BREAK) {
            writer_line(writer, "break;");
        } else if (instr->kind == INSTR_CONTINUE) {
            writer_line(writer, "goto next_%u;", instr->partner);
        } else if (instr->kind != INSTR_NEXT) {
            writer_locate(writer, instr->span);
            writer_instr(writer, position);
        } else if (is_continued(writer, position)) {
            writer_line(writer, "next_%u:;", position);
            writer->knows_depth = knew_depth;
        }
    }
    writer->knows_depth = knew_depth;
}
