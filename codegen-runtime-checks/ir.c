// Questions about terms and instructions that several passes ask.
#include "codegen-runtime-checks/ir.h"

Term *ir_term(Arena *arena, TermKind kind, const Layout *layout, Term *base, Term *right) {
    Term *term = ARENA_NEW(arena, Term);
    *term = (Term){
        .kind = kind, .layout = layout, .range = ANY_SMALL_INT, .base = base, .right = right};
    term->height = base ? base->height + 1 : 0;
    if (right && right->height >= term->height) {
        term->height = right->height + 1;
    }
    return term;
}

Term *ir_local(Arena *arena, Local *local) {
    Term *term = ir_term(arena, TERM_LOCAL, local->layout, NULL, NULL);
    term->local = local;
    return term;
}

Local *ir_add_local(Arena *arena, Routine *routine, const char *name, const Layout *layout) {
    Local *local = ARENA_NEW(arena, Local);
    *local = (Local){.name = name, .layout = layout, .index = routine->locals.count};
    VECTOR_PUSH(arena, &routine->locals, local);
    return local;
}

bool ir_is_path(const Term *term) {
    return term->kind >= TERM_LOCAL && term->kind <= TERM_SLOT;
}

bool ir_is_step(const Term *term) {
    return ir_is_path(term) && term->base;
}

bool ir_is_arithmetic(const Term *term) {
    return term->kind == TERM_OPERATION && term->layout->kind == LAYOUT_INT;
}

bool ir_may_overflow(const Term *term) {
    return ir_is_arithmetic(term) &&
           (term->may_overflow || ir_may_overflow(term->base) || ir_may_overflow(term->right));
}

bool ir_is_constant(const Term *term, int64_t constant) {
    return term->kind == TERM_CONSTANT && term->constant == constant;
}

bool ir_is_cell_slot(const Term *term) {
    return term->kind == TERM_SLOT && term->object->role == OBJECT_CELL;
}

Local *ir_root(const Term *path) {
    while (ir_is_step(path) && !ir_is_cell_slot(path)) {
        path = path->base;
    }
    return path->kind == TERM_LOCAL ? path->local : NULL;
}

TermList ir_containers(Arena *arena, const Term *place) {
    if (!ir_is_step(place) || ir_is_cell_slot(place)) {
        return (TermList){0};
    }
    TermList containers = ir_containers(arena, place->base);
    if (place->kind == TERM_ELEMENT || place->base->layout->is_boxed) {
        VECTOR_PUSH(arena, &containers, place->base);
    }
    return containers;
}

bool ir_reads_heap(const Term *term) {
    return term &&
           (ir_is_cell_slot(term) || (term->kind == TERM_GLOBAL && !term->global->is_constant) ||
            ir_reads_heap(term->base) || ir_reads_heap(term->right));
}

uint32_t ir_count_uses(const Term *term, const Local *local) {
    if (!term) {
        return 0;
    }
    return (term->kind == TERM_LOCAL && term->local == local) + ir_count_uses(term->base, local) +
           ir_count_uses(term->right, local);
}

bool ir_same_term(const Term *left, const Term *right) {
    if (!left || !right || left == right) {
        return left == right;
    }
    if (left->kind != right->kind || left->index != right->index) {
        return false;
    }
    switch (left->kind) {
    case TERM_CONSTANT:
        return left->constant == right->constant;
    case TERM_LOCAL:
        return left->local == right->local;
    case TERM_GLOBAL:
        return left->global == right->global;
    case TERM_MEMBER:
    case TERM_ARM:
    case TERM_ELEMENT:
    case TERM_SLOT:
    case TERM_LENGTH:
        return ir_same_term(left->base, right->base) && ir_same_term(left->right, right->right);
    default:
        return false;
    }
}

bool ir_is_counted(const Layout *layout) {
    return layout->holds_ints || layout->holds_pointers;
}

Local *ir_defined(const Instr *instr) {
    bool is_whole = instr->target && instr->target->kind == TERM_LOCAL;
    return is_whole && instr->kind != INSTR_UNSHARE ? instr->target->local : NULL;
}

uint32_t ir_count_reads(const Instr *instr, const Local *local) {
    uint32_t count = ir_defined(instr) ? 0 : ir_count_uses(instr->target, local);
    for (uint32_t i = 0; i < instr->operands.count; i++) {
        count += ir_count_uses(instr->operands.items[i], local);
    }
    return count;
}

bool ir_consumes(const Instr *instr, uint32_t operand) {
    switch (instr->kind) {
    case INSTR_ASSIGN:
        return !ir_defined(instr) || !ir_defined(instr)->is_borrowed;
    case INSTR_CALL:
        return !instr->call.callee->locals.items[operand]->is_borrowed;
    case INSTR_CALL_VALUE:
        return operand > 0;
    case INSTR_RUNTIME:
        return instr->runtime.modes[operand] == 'o';
    case INSTR_COMPUTE:
    case INSTR_CONSTRUCT:
    case INSTR_RELEASE:
    case INSTR_RETURN:
        return true;
    default:
        return false;
    }
}

bool ir_can_call(const Instr *call, const ObjectKind *kind) {
    return kind->entry && layout_same_parts(kind->signature, call->operands.items[0]->layout);
}

bool ir_has_local(LocalList locals, const Local *local) {
    for (uint32_t i = 0; i < locals.count; i++) {
        if (locals.items[i] == local) {
            return true;
        }
    }
    return false;
}

// Links the markers of the block that starts at `position`, and gives the marker that ends it.
// Until their loop is closed, BREAK and CONTINUE lead to its LOOP.
static uint32_t link_block(InstrList code, uint32_t position, uint32_t loop) {
    for (; position < code.count; position++) {
        Instr *instr = &code.items[position];
        if (instr->kind == INSTR_IF) {
            instr->partner = link_block(code, position + 1, loop);
            position = link_block(code, instr->partner + 1, loop);
            code.items[instr->partner].partner = position;
        } else if (instr->kind == INSTR_LOOP) {
            uint32_t next = link_block(code, position + 1, position);
            instr->partner = link_block(code, next + 1, position);
            code.items[next].partner = position;
            code.items[instr->partner].partner = position;
            for (uint32_t i = position + 1; i < instr->partner; i++) {
                Instr *jump = &code.items[i];
                if (jump->kind >= INSTR_BREAK && jump->partner == position) {
                    jump->partner = jump->kind == INSTR_BREAK ? instr->partner : next;
                }
            }
            position = instr->partner;
        } else if (instr->kind >= INSTR_BREAK) {
            instr->partner = loop;
        } else if (instr->kind > INSTR_IF) {
            break;
        }
    }
    return position;
}

void ir_link(Routine *routine) {
    link_block(routine->code, 0, 0);
}

uint32_t ir_successors(const Routine *routine, uint32_t position, uint32_t successors[2]) {
    const Instr *instr = &routine->code.items[position];
    successors[0] = position + 1;
    switch (instr->kind) {
    case INSTR_RETURN:
    case INSTR_UNREACHABLE:
        return 0;
    case INSTR_CHECK:
        return !ir_is_constant(instr->operands.items[0], false);
    case INSTR_RUNTIME:
        return !instr->runtime.never_returns;
    case INSTR_IF:
        successors[1] = instr->partner + 1;
        return 2;
    case INSTR_BREAK:
        successors[0] = instr->partner + 1;
        return 1;
    case INSTR_ELSE:
    case INSTR_END_LOOP:
    case INSTR_CONTINUE:
        successors[0] = instr->partner;
        return 1;
    default:
        return 1;
    }
}

bool ir_is_live(const Routine *routine, uint32_t position, const Local *local) {
    StretchList life = routine->lives[local->index];
    uint32_t low = 0;
    uint32_t high = life.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (life.items[middle].last < position) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < life.count && life.items[low].first <= position;
}

LocalList *ir_list_live(Arena *arena, const Routine *routine,
                        bool (*is_wanted)(const Routine *routine, uint32_t position)) {
    uint32_t count = routine->code.count;
    uint32_t *next_wanted = ARENA_ARRAY(arena, uint32_t, count + 1);
    next_wanted[count] = count;
    for (uint32_t i = count; i-- > 0;) {
        next_wanted[i] = is_wanted(routine, i) ? i : next_wanted[i + 1];
    }
    LocalList *live = ARENA_ARRAY(arena, LocalList, count + 1);
    for (uint32_t i = 0; i < routine->locals.count; i++) {
        for (uint32_t part = 0; part < routine->lives[i].count; part++) {
            Stretch stretch = routine->lives[i].items[part];
            for (uint32_t at = next_wanted[stretch.first]; at <= stretch.last;
                 at = next_wanted[at + 1]) {
                VECTOR_PUSH(arena, &live[at], routine->locals.items[i]);
            }
        }
    }
    return live;
}
