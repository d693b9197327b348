// Which parameters and locals can do without a reference of their own.
//
// Every one that holds a pointer starts out borrowed, and gives that up when it is written into,
// when it gets a value that nothing else keeps alive, or when it or a field of it is handed on to
// an owner, since only an owner can move. Owning is always correct; it costs a count at the call.
#include "codegen-runtime-checks/analyse/analyse.h"

static bool own(Local *local) {
    bool was_borrowed = local && local->is_borrowed;
    if (was_borrowed) {
        local->is_borrowed = false;
    }
    return was_borrowed;
}

// Whether the value stays alive and unchanged until the routine returns.
static bool is_lasting(const Term *term) {
    while (ir_is_step(term) && !ir_is_cell_slot(term)) {
        term = term->base;
    }
    return term->kind == TERM_LOCAL    ? term->local->is_borrowed
           : term->kind == TERM_GLOBAL ? term->global->is_constant
                                       : !ir_is_path(term);
}

// The local from which a consumed operand could be moved. An array is seldom wanted for the sake
// of one element, and a closure never gives up its captures.
static Local *donor_of(const Term *term) {
    if (!term->layout->holds_pointers) {
        return NULL;
    }
    while (term->kind == TERM_MEMBER || term->kind == TERM_ARM) {
        term = term->base;
    }
    return term->kind == TERM_LOCAL ? term->local : NULL;
}

static bool revise(const Instr *instr) {
    bool has_changed = false;
    Local *defined = ir_defined(instr);
    if (!defined) {
        has_changed = instr->target && own(ir_root(instr->target));
    } else if (instr->kind != INSTR_ASSIGN || !is_lasting(instr->operands.items[0])) {
        has_changed = own(defined);
    }
    for (uint32_t i = 0; i < instr->operands.count; i++) {
        has_changed |= ir_consumes(instr, i) && own(donor_of(instr->operands.items[i]));
    }
    return has_changed;
}

void analyse_borrows(const CallGraph *graph) {
    for (uint32_t i = 0; i < graph->order.count; i++) {
        LocalList locals = graph->order.items[i]->locals;
        for (uint32_t index = 0; index < locals.count; index++) {
            Local *local = locals.items[index];
            local->is_borrowed = local->layout->holds_pointers && !local->must_own;
        }
    }
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t i = 0; i < graph->order.count; i++) {
            InstrList code = graph->order.items[i]->code;
            // Ownership spreads forward through values, and backward through uses.
            for (uint32_t at = 0; at < code.count; at++) {
                has_changed |= revise(&code.items[at]);
            }
            for (uint32_t at = code.count; at-- > 0;) {
                has_changed |= revise(&code.items[at]);
            }
        }
    }
}
