// Small routines are copied into the loops that call them. The C compiler could do that too, but
// it would keep their way out to the general form, and with it a test after each call and structs
// that pass through memory. Here the copy shares its caller's exits, ranges and moves.
#include "codegen-runtime-checks/analyse/analyse.h"

enum { SMALL_ROUTINE = 48, SMALL_LOOPING_ROUTINE = 32, LARGEST_CALLER = 1000 };

typedef struct {
    Arena *arena;
    Routine *caller;
    InstrList code;
    const Instr *call;
    const Routine *callee;
    Term **replacements; // of the callee's locals
} Inliner;

static Term *fresh_local(Inliner *inliner, const Local *model) {
    return ir_local(inliner->arena,
                    ir_add_local(inliner->arena, inliner->caller, model->name, model->layout));
}

static Term *copy_term(Inliner *inliner, Term *term) {
    if (!term || (!term->base && term->kind != TERM_LOCAL)) {
        return term;
    }
    if (term->kind != TERM_LOCAL) {
        Term *copy = arena_copy(inliner->arena, term, 1, sizeof *term);
        copy->base = copy_term(inliner, term->base);
        copy->right = copy_term(inliner, term->right);
        return copy;
    }
    Term **replacement = &inliner->replacements[term->local->index];
    *replacement = *replacement ? *replacement : fresh_local(inliner, term->local);
    Term *copy = arena_copy(inliner->arena, *replacement, 1, sizeof *term);
    copy->layout = term->layout;
    copy->range = term->range;
    return copy;
}

static void add(Inliner *inliner, InstrKind kind, Span span, Term *target, Term *operand) {
    Instr instr = {.kind = kind, .span = span, .target = target};
    if (operand) {
        VECTOR_PUSH(inliner->arena, &instr.operands, operand);
    }
    VECTOR_PUSH(inliner->arena, &inliner->code, instr);
}

// What the callee would have blamed on its caller, it now blames on the call.
static void copy_instr(Inliner *inliner, Instr instr) {
    TermList operands = instr.operands;
    instr.operands = (TermList){0};
    for (uint32_t i = 0; i < operands.count; i++) {
        VECTOR_PUSH(inliner->arena, &instr.operands, copy_term(inliner, operands.items[i]));
    }
    instr.target = copy_term(inliner, instr.target);
    instr.span = instr.span.source ? instr.span : inliner->call->span;
    bool is_call = instr.kind == INSTR_CALL || instr.kind == INSTR_CALL_VALUE;
    if (instr.kind == INSTR_CHECK && !instr.check.blamed.source) {
        instr.check.blamed = inliner->call->call.site;
    } else if (is_call && !instr.call.site.source) {
        instr.call.site = inliner->call->call.site;
    }
    VECTOR_PUSH(inliner->arena, &inliner->code, instr);
}

static bool always_returns(const Instr *code, uint32_t start, uint32_t end) {
    InstrKind last = code[end - 1].kind;
    if (last != INSTR_END_IF) {
        return end > start && (last == INSTR_RETURN || last == INSTR_UNREACHABLE);
    }
    uint32_t branch = start;
    while (code[branch].kind != INSTR_IF || code[code[branch].partner].partner != end - 1) {
        branch++;
    }
    return always_returns(code, branch + 1, code[branch].partner) &&
           always_returns(code, code[branch].partner + 1, end - 1);
}

static bool only_closes_branches(const Instr *code, uint32_t position, uint32_t end) {
    while (position < end && code[position].kind == INSTR_END_IF) {
        position++;
    }
    return position == end;
}

// A return becomes an assignment, so nothing may run after it: what follows a branch that returns
// moves into its `else`. It gives false if some return cannot be made the last thing in that way.
static bool copy_block(Inliner *inliner, uint32_t position, uint32_t end, bool is_last) {
    const Instr *code = inliner->callee->code.items;
    uint32_t open_branches = 0;
    bool is_copied = true;
    for (; is_copied && position < end; position++) {
        const Instr *instr = &code[position];
        if (instr->kind == INSTR_RETURN) {
            is_copied = is_last;
            if (instr->operands.count > 0 && inliner->call->target) {
                add(inliner, INSTR_ASSIGN, instr->span, inliner->call->target,
                    copy_term(inliner, instr->operands.items[0]));
            }
        } else if (instr->kind == INSTR_LOOP) {
            copy_instr(inliner, *instr);
            is_copied = copy_block(inliner, position + 1, instr->partner + 1, false);
            position = instr->partner;
        } else if (instr->kind == INSTR_IF) {
            uint32_t middle = instr->partner;
            uint32_t close = code[middle].partner;
            bool takes_rest = is_last && always_returns(code, position + 1, middle);
            bool ends_block = is_last && only_closes_branches(code, close, end);
            copy_instr(inliner, *instr);
            is_copied = copy_block(inliner, position + 1, middle, takes_rest || ends_block);
            copy_instr(inliner, code[middle]);
            open_branches += takes_rest;
            position = takes_rest ? middle : close;
            if (!takes_rest) {
                is_copied = is_copied && copy_block(inliner, middle + 1, close, ends_block);
                copy_instr(inliner, code[close]);
            }
        } else if (instr->kind != INSTR_END_IF) {
            copy_instr(inliner, *instr);
        }
    }
    for (; open_branches > 0; open_branches--) {
        add(inliner, INSTR_END_IF, inliner->call->span, NULL, NULL);
    }
    return is_copied;
}

// Parameters are never assigned, so a borrowed one can stand for its argument. Not so if that
// would keep alive what another argument is about to move.
static bool can_stand_for(const Instr *call, uint32_t parameter) {
    const Term *argument = call->operands.items[parameter];
    const Local *root = ir_root(argument);
    bool can_stand = root && !ir_consumes(call, parameter);
    for (uint32_t i = 0; can_stand && i < call->operands.count; i++) {
        const Term *other = call->operands.items[i];
        can_stand =
            !ir_consumes(call, i) || !other->layout->holds_pointers || ir_root(other) != root;
    }
    return can_stand;
}

// The arguments that can move are read last.
static void pass_arguments(Inliner *inliner) {
    const Instr *call = inliner->call;
    for (uint32_t i = 0; i < 2 * call->operands.count; i++) {
        uint32_t index = i % call->operands.count;
        Term *argument = call->operands.items[index];
        bool can_move = ir_consumes(call, index) && argument->layout->holds_pointers;
        if (can_move != (i > index)) {
            continue;
        }
        if (can_stand_for(call, index)) {
            inliner->replacements[index] = argument;
        } else {
            inliner->replacements[index] =
                fresh_local(inliner, inliner->callee->locals.items[index]);
            add(inliner, INSTR_ASSIGN, call->span, inliner->replacements[index], argument);
        }
    }
}

static bool inline_call(Inliner *inliner, const Instr *call) {
    const Routine *callee = call->call.callee;
    if (callee->takes_depth || callee->is_initialiser ||
        callee->code.count > (callee->has_loop ? SMALL_LOOPING_ROUTINE : SMALL_ROUTINE)) {
        return false;
    }
    uint32_t code_count = inliner->code.count;
    uint32_t local_count = inliner->caller->locals.count;
    inliner->call = call;
    inliner->callee = callee;
    inliner->replacements = ARENA_ARRAY(inliner->arena, Term *, callee->locals.count);
    add(inliner, INSTR_COMMENT, call->span, NULL, NULL);
    VECTOR_LAST(&inliner->code).comment = arena_format(inliner->arena, "%s, inlined", callee->name);
    pass_arguments(inliner);
    if (copy_block(inliner, 0, callee->code.count, true)) {
        return true;
    }
    inliner->code.count = code_count;
    inliner->caller->locals.count = local_count;
    return false;
}

void analyse_inline(Arena *arena, Routine *routine) {
    Inliner inliner = {.arena = arena, .caller = routine};
    uint32_t loops = 0;
    for (uint32_t i = 0; i < routine->code.count; i++) {
        const Instr *instr = &routine->code.items[i];
        loops += (instr->kind == INSTR_LOOP) - (instr->kind == INSTR_END_LOOP);
        bool is_worth_it = instr->kind == INSTR_CALL && (loops > 0 || routine->is_repeated) &&
                           inliner.code.count + routine->code.count - i < LARGEST_CALLER;
        if (!is_worth_it || !inline_call(&inliner, instr)) {
            VECTOR_PUSH(arena, &inliner.code, *instr);
        }
    }
    routine->code = inliner.code;
    analyse_prune(arena, routine);
}
