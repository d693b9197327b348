// Terms as C expressions.
#include "codegen-runtime-checks/emit/writer.h"

#include <string.h>

static bool is_surely_small(const Term *term) {
    return term->kind == TERM_CONSTANT || term->kind == TERM_LENGTH;
}

// A small integer never equals a big one, so equality needs only one side to be small.
static bool compares_big_integers(const Writer *writer, const Term *term) {
    if (writer->form == FORM_FAST || !term->right || term->base->layout->kind != LAYOUT_INT) {
        return false;
    }
    unsigned small_sides = is_surely_small(term->base) + is_surely_small(term->right);
    return small_sides < (term->op == OP_EQUAL || term->op == OP_NOT_EQUAL ? 1 : 2);
}

static const char *operation(Writer *writer, const Term *term) {
    Arena *arena = writer->arena;
    const char *left = writer_term(writer, term->base);
    const char *right = term->right ? writer_term(writer, term->right) : NULL;
    const char *spelling = core_operator_spelling(term->op);
    switch (term->op) {
    case OP_NOT:
        return arena_format(arena, "(!%s)", left);
    case OP_COMPLEMENT:
        return arena_format(arena, "(%s ^ 0xff)", left);
    case OP_SHIFT_LEFT:
        return arena_format(arena, "wy_shift_left(%s, %s)", left, right);
    case OP_SHIFT_RIGHT:
        return arena_format(arena, "wy_shift_right(%s, %s)", left, right);
    default:
        return compares_big_integers(writer, term)
                   ? arena_format(arena, "(wy_compare(%s, %s) %s 0)", left, right, spelling)
                   : arena_format(arena, "(%s %s %s)", left, spelling, right);
    }
}

static const char *arm_test(Writer *writer, const Term *whole, uint32_t arm) {
    const char *text = writer_term(writer, whole);
    return whole->layout->is_nullable
               ? arena_format(writer->arena, "(%s %s NULL)", text, arm == 0 ? "==" : "!=")
               : arena_format(writer->arena, "(%s.tag == %u)", text, arm);
}

const char *writer_term(Writer *writer, const Term *term) {
    Emitter *emitter = writer->emitter;
    Arena *arena = writer->arena;
    switch (term->kind) {
    case TERM_CONSTANT:
        return emit_constant(emitter, term);
    case TERM_NOTHING:
        return emit_nothing(emitter, term->layout);
    case TERM_TABLE:
        return emit_table(emitter, term);
    case TERM_SINGLETON:
        return emit_singleton(emitter, term->object);
    case TERM_TEXT:
        return term->text;
    case TERM_ELEMENTS:
        return emit_elements(emitter, term->described);
    case TERM_SITE:
        return emit_site(emitter, term->site);
    case TERM_KIND:
        return emit_kind(emitter, term->object);
    case TERM_LOCAL:
        return writer_local(writer, term->local);
    case TERM_GLOBAL:
        return emit_global(emitter, term->global);
    case TERM_MEMBER:
    case TERM_ARM:
        return emit_part(emitter, term->base->layout, writer_term(writer, term->base), term->index);
    case TERM_ELEMENT:
        return arena_format(arena, "%s->items[%s]", writer_term(writer, term->base),
                            writer_term(writer, term->right));
    case TERM_SLOT:
        return arena_format(arena, "((%s *)%s)->slot%u", emit_object_struct(emitter, term->object),
                            writer_term(writer, term->base), term->index);
    case TERM_FLAG:
        return arena_format(arena, "(int64_t)%s", writer_term(writer, term->base));
    case TERM_LENGTH:
        return arena_format(arena, "%s->head.length", writer_term(writer, term->base));
    case TERM_HAS_ARM:
        return arm_test(writer, term->base, term->index);
    case TERM_HAS_KIND:
        return arena_format(arena, "(%s->kind == %s)", writer_term(writer, term->base),
                            emit_kind(emitter, term->object));
    case TERM_OPERATION:
        break;
    }
    return operation(writer, term);
}

const char *writer_condition(Writer *writer, const Term *term, bool holds) {
    bool is_operation = term->kind == TERM_OPERATION;
    if (is_operation && term->op == OP_NOT) {
        return writer_condition(writer, term->base, !holds);
    }
    if (is_operation && !holds && term->op >= OP_LESS && term->op <= OP_NOT_EQUAL) {
        Term opposite = *term;
        opposite.op = interval_negate(term->op);
        return writer_condition(writer, &opposite, true);
    }
    const char *text = writer_term(writer, term);
    if (!holds) {
        return arena_format(writer->arena, "!%s", text);
    }
    bool is_bracketed = is_operation || term->kind == TERM_HAS_ARM || term->kind == TERM_HAS_KIND;
    return is_bracketed ? arena_string(writer->arena, text + 1, strlen(text) - 2) : text;
}

const char *writer_operand(Writer *writer, const Instr *instr, uint32_t operand) {
    const Term *term = instr->operands.items[operand];
    const char *text = term->layout->kind == LAYOUT_BOOL ? writer_condition(writer, term, true)
                                                         : writer_term(writer, term);
    bool is_moved = term->kind == TERM_LOCAL && ir_has_local(instr->moved, term->local);
    if (!ir_consumes(instr, operand) || is_moved || is_surely_small(term) ||
        term->kind == TERM_NOTHING) {
        return text;
    }
    return emit_retain(writer->emitter, term->layout, text, writer->form);
}
