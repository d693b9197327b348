// Rewrites of a routine's list of instructions that make the later passes simple.
#include "codegen-runtime-checks/analyse/analyse.h"

void analyse_prune(Arena *arena, Routine *routine) {
    ir_link(routine);
    InstrList *code = &routine->code;
    // Structured code is entered only from above, so one sweep finds all that can run.
    bool *can_run = ARENA_ARRAY(arena, bool, code->count + 1);
    can_run[0] = true;
    for (uint32_t i = 0; i < code->count; i++) {
        uint32_t successors[2];
        for (uint32_t count = can_run[i] ? ir_successors(routine, i, successors) : 0; count > 0;) {
            can_run[successors[--count]] = true;
        }
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < code->count; i++) {
        Instr instr = code->items[i];
        if (!can_run[i] && (instr.kind == INSTR_IF || instr.kind == INSTR_LOOP)) {
            i = instr.kind == INSTR_IF ? code->items[instr.partner].partner : instr.partner;
        } else if (can_run[i] ? instr.kind != INSTR_NOTHING
                              : instr.kind > INSTR_IF && instr.kind < INSTR_BREAK) {
            // Slots behind `kept` are reused, but partners are only ever looked up ahead.
            code->items[kept++] = instr;
        }
    }
    code->count = kept;
    ir_link(routine);
}

// ---- Temporaries for operands

typedef struct {
    Arena *arena;
    Routine *routine;
    InstrList code;
} Rewrite;

static void load_first(Rewrite *rewrite, Instr *instr, uint32_t operand) {
    Term *value = instr->operands.items[operand];
    Local *local = ir_add_local(rewrite->arena, rewrite->routine, NULL, value->layout);
    Instr load = {
        .kind = INSTR_ASSIGN, .span = instr->span, .target = ir_local(rewrite->arena, local)};
    VECTOR_PUSH(rewrite->arena, &load.operands, value);
    VECTOR_PUSH(rewrite->arena, &rewrite->code, load);
    instr->operands.items[operand] = load.target;
}

static bool hands_over_pointer(const Instr *instr, uint32_t operand) {
    const Term *term = instr->operands.items[operand];
    return ir_consumes(instr, operand) && ir_is_path(term) && term->layout->holds_pointers;
}

// Whether an operand looks into something that another operand hands over, or the result replaces.
static bool reads_what_moves(const Instr *instr, uint32_t operand) {
    const Term *term = instr->operands.items[operand];
    for (uint32_t i = 0; i < instr->operands.count; i++) {
        const Local *root = ir_root(instr->operands.items[i]);
        if (i != operand && hands_over_pointer(instr, i) &&
            (root ? !root->is_borrowed && ir_count_uses(term, root) > 0 : ir_reads_heap(term))) {
            return true;
        }
    }
    return false;
}

// In `f(items, items[0])` the element is read first, so that the array can move. In `f(r.items)`
// the field gets an assignment of its own, which may steal it.
static void separate_operands(Rewrite *rewrite, Instr *instr) {
    Local *defined = ir_defined(instr);
    if (instr->kind == INSTR_COMPUTE) {
        return;
    }
    if (instr->kind == INSTR_RETURN || (instr->kind == INSTR_ASSIGN && defined)) {
        // Other locals are released before a return, and a local's old value before it is replaced.
        const Term *value = instr->operands.count > 0 ? instr->operands.items[0] : NULL;
        bool reads_self = defined && ir_is_counted(defined->layout) && !defined->is_borrowed &&
                          ir_count_uses(value, defined) > 0;
        if (value && value->base && (!defined || reads_self)) {
            load_first(rewrite, instr, 0);
        }
        return;
    }
    for (uint32_t i = 0; i < instr->operands.count; i++) {
        if (instr->operands.items[i]->base && !hands_over_pointer(instr, i) &&
            reads_what_moves(instr, i)) {
            load_first(rewrite, instr, i);
        }
    }
    for (uint32_t i = 0; i < instr->operands.count; i++) {
        // In `node.rest = node` the value must count before the store asks if `node` is unique.
        const Term *value = instr->operands.items[i];
        if (hands_over_pointer(instr, i) &&
            (value->kind != TERM_LOCAL ||
             (!defined && ir_count_uses(instr->target, value->local) > 0))) {
            load_first(rewrite, instr, i);
        }
    }
}

// ---- Results straight into their variables

static void count_mentions(const Term *term, uint32_t *mentions) {
    if (term) {
        mentions[term->kind == TERM_LOCAL ? term->local->index : 0] += term->kind == TERM_LOCAL;
        count_mentions(term->base, mentions);
        count_mentions(term->right, mentions);
    }
}

// An instruction may replace a local that it reads only if it takes over the old value.
static bool may_overwrite(const Instr *instr, const Local *local) {
    uint32_t reads = ir_count_reads(instr, local);
    if (reads == 0 || instr->kind == INSTR_COMPUTE) {
        return true;
    }
    for (uint32_t i = 0; reads == 1 && i < instr->operands.count; i++) {
        const Term *operand = instr->operands.items[i];
        if (operand->kind == TERM_LOCAL && operand->local == local) {
            return ir_consumes(instr, i);
        }
    }
    return false;
}

// Whether `copy` does nothing but move the result of `maker`, which is used nowhere else.
static bool only_forwards(const Instr *maker, const Instr *copy, const uint32_t *mentions) {
    const Local *carrier = ir_defined(maker);
    return carrier && !carrier->name && mentions[carrier->index] == 2 &&
           maker->kind != INSTR_ASSIGN && copy->kind == INSTR_ASSIGN && ir_defined(copy) &&
           copy->operands.items[0]->kind == TERM_LOCAL &&
           copy->operands.items[0]->local == carrier && may_overwrite(maker, ir_defined(copy));
}

// The number of times that each local is named.
static uint32_t *find_mentions(Arena *arena, const Routine *routine) {
    uint32_t *mentions = ARENA_ARRAY(arena, uint32_t, routine->locals.count + 1);
    for (uint32_t i = 0; i < routine->code.count; i++) {
        const Instr *instr = &routine->code.items[i];
        count_mentions(instr->target, mentions);
        for (uint32_t operand = 0; operand < instr->operands.count; operand++) {
            count_mentions(instr->operands.items[operand], mentions);
        }
    }
    return mentions;
}

// The assignment stays, as `x = x`, for the bounds that its operand carries.
void analyse_merge_parameters(Arena *arena, Routine *routine) {
    uint32_t *mentions = find_mentions(arena, routine);
    for (uint32_t i = 0; i < routine->code.count && routine->code.items[i].kind == INSTR_ASSIGN;
         i++) {
        Instr *copy = &routine->code.items[i];
        Term *source = copy->operands.items[0];
        Local *parameter = source->kind == TERM_LOCAL ? source->local : NULL;
        Local *variable = ir_defined(copy);
        if (!parameter || !variable || parameter->index >= routine->parameter_count ||
            variable->index < routine->parameter_count || mentions[parameter->index] != 1 ||
            variable->name != parameter->name || variable->layout != parameter->layout ||
            parameter->must_own) {
            continue;
        }
        uint32_t index = parameter->index;
        routine->locals.items[parameter->index = variable->index] = parameter;
        routine->locals.items[variable->index = index] = variable;
        mentions[index] = 0;
        copy->operands.items[0] = ir_local(arena, variable);
        copy->operands.items[0]->range = source->range;
    }
}

// ---- Counting without a branch

// The C compiler would do this to `if (c) count++` itself, but for the test of overflow inside.
static void count_by_flag(Arena *arena, InstrList *code) {
    enum { PATTERN_LENGTH = 4 };
    Instr *branch =
        code->count >= PATTERN_LENGTH ? &code->items[code->count - PATTERN_LENGTH] : NULL;
    if (!branch || branch[0].kind != INSTR_IF || branch[1].kind != INSTR_COMPUTE ||
        branch[2].kind != INSTR_ELSE || branch[3].kind != INSTR_END_IF) {
        return;
    }
    Term *sum = branch[1].operands.items[0];
    Term *condition = branch->operands.items[0];
    if ((sum->op != OP_ADD && sum->op != OP_SUBTRACT) || !ir_is_constant(sum->right, 1) ||
        !ir_same_term(sum->base, branch[1].target) ||
        ir_count_uses(condition, branch[1].target->local) > 0) {
        return;
    }
    sum = arena_copy(arena, sum, 1, sizeof *sum);
    // What the branch knew of the counter need not hold outside it.
    sum->base = ir_local(arena, sum->base->local);
    sum->right = ir_term(arena, TERM_FLAG, sum->layout, condition, NULL);
    sum->right->range = (Interval){0, 1};
    *branch = branch[1];
    branch->operands.items[0] = sum;
    code->count -= PATTERN_LENGTH - 1;
}

void analyse_reshape(Arena *arena, Routine *routine) {
    const uint32_t *mentions = find_mentions(arena, routine);
    Rewrite rewrite = {.arena = arena, .routine = routine};
    for (uint32_t i = 0; i < routine->code.count; i++) {
        Instr instr = routine->code.items[i];
        separate_operands(&rewrite, &instr);
        while (i + 1 < routine->code.count &&
               only_forwards(&instr, &routine->code.items[i + 1], mentions)) {
            Interval range = routine->code.items[++i].operands.items[0]->range;
            instr.target = ir_local(arena, ir_defined(&routine->code.items[i]));
            instr.target->range = instr.kind == INSTR_COMPUTE ? ANY_SMALL_INT : range;
        }
        if (instr.kind != INSTR_NOTHING) {
            VECTOR_PUSH(arena, &rewrite.code, instr);
            count_by_flag(arena, &rewrite.code);
        }
    }
    routine->code = rewrite.code;
    ir_link(routine);
}
