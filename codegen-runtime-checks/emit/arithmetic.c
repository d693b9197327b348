// Trees of arithmetic. The general form calls the runtime for each operator. The fast form uses
// the machine's, tests those that may overflow, and if one does, leaves for the general form with
// nothing changed, to do the whole tree again there.
#include "codegen-runtime-checks/emit/writer.h"

typedef struct {
    Writer *writer;
    Text tests;
    uint32_t words;
} FastTree;

static void add_test(FastTree *tree, const char *test) {
    text_format(&tree->tests, "%s%s", tree->tests.length > 0 ? " || " : "", test);
}

static const char *new_word(FastTree *tree) {
    if (++tree->words > tree->writer->words) {
        tree->writer->words = tree->words;
    }
    return arena_format(tree->writer->arena, "wy_%u", tree->words);
}

// Unsigned division is cheaper, and narrow division cheaper still.
static const char *division(FastTree *tree, const Term *term, const char *left, const char *right) {
    Arena *arena = tree->writer->arena;
    const char *spelling = core_operator_spelling(term->op);
    Interval both = interval_join(term->base->range, term->right->range);
    if (term->may_overflow) {
        add_test(tree, arena_format(arena, "WY_RARELY(%s == INT64_MIN)", left));
    }
    if (both.low < 0) {
        return arena_format(arena, "(%s %s %s)", left, spelling, right);
    }
    const char *type = both.high <= UINT32_MAX ? "uint32_t" : "uint64_t";
    return arena_format(arena, "(int64_t)((%s)%s %s (%s)%s)", type, left, spelling, type, right);
}

static const char *fast_tree(FastTree *tree, const Term *term) {
    Arena *arena = tree->writer->arena;
    if (!ir_is_arithmetic(term)) {
        return writer_term(tree->writer, term);
    }
    // A packed element would otherwise be promoted only to `int`.
    bool is_narrow = term->base->kind == TERM_CONSTANT || term->base->kind == TERM_ELEMENT;
    const char *left = fast_tree(tree, term->base);
    if (is_narrow && term->right->kind != TERM_LOCAL && term->base->range.high <= INT32_MAX) {
        left = arena_format(arena, "(int64_t)%s", left);
    }
    const char *right = fast_tree(tree, term->right);
    if (term->op == OP_DIVIDE || term->op == OP_REMAINDER) {
        return division(tree, term, left, right);
    }
    if (!term->may_overflow) {
        return arena_format(arena, "(%s %s %s)", left, core_operator_spelling(term->op), right);
    }
    const char *word = new_word(tree);
    const char *name = term->op == OP_ADD        ? "ADD"
                       : term->op == OP_SUBTRACT ? "SUBTRACT"
                                                 : "MULTIPLY";
    add_test(tree, arena_format(arena, "WY_%s_OVERFLOWS(%s, %s, &%s)", name, left, right, word));
    return word;
}

static bool may_look_big(const Instr *instr) {
    return !instr->target->local->is_raw && instr->operands.items[0]->range.low < SMALLEST_INT;
}

bool writer_compute_may_leave(const Instr *instr) {
    return ir_may_overflow(instr->operands.items[0]) || may_look_big(instr);
}

static const char *general_tree(Writer *writer, const Instr *instr, const Term *term) {
    static const char *const functions[] = {[OP_ADD] = "wy_add",
                                            [OP_SUBTRACT] = "wy_subtract",
                                            [OP_MULTIPLY] = "wy_multiply",
                                            [OP_DIVIDE] = "wy_divide",
                                            [OP_REMAINDER] = "wy_remainder"};
    if (ir_is_arithmetic(term)) {
        const char *left = general_tree(writer, instr, term->base);
        return arena_format(writer->arena, "%s(%s, %s)", functions[term->op], left,
                            general_tree(writer, instr, term->right));
    }
    const char *text = writer_term(writer, term);
    bool is_moved = term->kind == TERM_LOCAL && ir_has_local(instr->moved, term->local);
    return is_moved || !ir_is_path(term)
               ? text
               : emit_retain(writer->emitter, term->layout, text, FORM_GENERAL);
}

static uint32_t count_leaves(const Term *term, const Local *local) {
    return ir_is_arithmetic(term)
               ? count_leaves(term->base, local) + count_leaves(term->right, local)
               : term->kind == TERM_LOCAL && term->local == local;
}

// A local that is moved in several places first gets a reference for each. One that the result
// replaces, and that was only an index, is a small integer and needs no release.
static void compute_general(Writer *writer, const Instr *instr) {
    const Term *tree = instr->operands.items[0];
    for (uint32_t i = 0; i < instr->moved.count; i++) {
        for (uint32_t uses = count_leaves(tree, instr->moved.items[i]); uses > 1; uses--) {
            writer_line(writer, "wy_retain(%s);", writer_local(writer, instr->moved.items[i]));
        }
    }
    writer_line(writer, "%s = %s;", writer_term(writer, instr->target),
                general_tree(writer, instr, tree));
}

void writer_compute(Writer *writer, const Instr *instr, uint32_t position) {
    if (writer->form == FORM_GENERAL) {
        compute_general(writer, instr);
        return;
    }
    FastTree tree = {.writer = writer, .tests = {.arena = writer->arena}};
    const char *result = fast_tree(&tree, instr->operands.items[0]);
    if (may_look_big(instr)) {
        add_test(&tree, arena_format(writer->arena, "wy_is_big(%s)", result));
    }
    if (tree.tests.length > 0) {
        writer_line(writer, "if (%s) goto leave_%u;", text_string(&tree.tests), position);
    }
    writer_line(writer, "%s = %s;", writer_term(writer, instr->target), result);
}
