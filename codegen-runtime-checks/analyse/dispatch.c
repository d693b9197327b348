// The program is closed, so it is known which closures a call through a value can reach. Where they
// are few, the call becomes a choice between direct calls, which can then be inlined.
#include "codegen-runtime-checks/analyse/analyse.h"

enum { DIRECT_CALL_LIMIT = 4 };

typedef VECTOR(const ObjectKind *) Candidates;

static void add_marker(Unit *unit, InstrList *code, InstrKind kind) {
    VECTOR_PUSH(unit->arena, code, (Instr){.kind = kind});
}

static void add_choice(Unit *unit, InstrList *code, const Instr *call, Candidates candidates) {
    for (uint32_t i = 0; i < candidates.count; i++) {
        bool is_last = i + 1 == candidates.count;
        if (!is_last) {
            Term *is_kind =
                ir_term(unit->arena, TERM_HAS_KIND, layout_basic(&unit->layouts, LAYOUT_BOOL),
                        call->operands.items[0], NULL);
            is_kind->object = candidates.items[i];
            add_marker(unit, code, INSTR_IF);
            VECTOR_PUSH(unit->arena, &VECTOR_LAST(code).operands, is_kind);
        }
        Instr direct = *call;
        direct.kind = INSTR_CALL;
        direct.call.callee = candidates.items[i]->entry;
        direct.operands.items =
            arena_copy(unit->arena, call->operands.items, call->operands.count, sizeof(Term *));
        direct.operands.capacity = direct.operands.count;
        VECTOR_PUSH(unit->arena, code, direct);
        if (!is_last) {
            add_marker(unit, code, INSTR_ELSE);
        }
    }
    for (uint32_t i = 1; i < candidates.count; i++) {
        add_marker(unit, code, INSTR_END_IF);
    }
}

void analyse_dispatch(Unit *unit, Routine *routine) {
    InstrList code = {0};
    for (uint32_t i = 0; i < routine->code.count; i++) {
        const Instr *instr = &routine->code.items[i];
        Candidates candidates = {0};
        for (uint32_t at = 0; instr->kind == INSTR_CALL_VALUE && at < unit->kinds.count; at++) {
            if (ir_can_call(instr, unit->kinds.items[at])) {
                VECTOR_PUSH(unit->arena, &candidates, unit->kinds.items[at]);
            }
        }
        if (candidates.count > 0 && candidates.count <= DIRECT_CALL_LIMIT) {
            add_choice(unit, &code, instr, candidates);
        } else {
            VECTOR_PUSH(unit->arena, &code, *instr);
        }
    }
    routine->code = code;
}
