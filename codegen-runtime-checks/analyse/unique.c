// Which arrays and boxes are certain to have one owner, so that a store need not ask.
//
// One is unique when it is new or has just been written to, and stays so, also through moves, until
// something may take another reference to it. If every pass of a loop writes to one, the question
// is asked once, before the loop. That never makes a copy that the loop would not have made.
#include "codegen-runtime-checks/analyse/analyse.h"

enum { FACT_LIMIT = 16 };

// A container that a loop would like to find unique.
typedef struct {
    Term *container;
    uint32_t loop;
    uint32_t first_use; // the first store that it spares a test, or 0
} Wish;

typedef struct {
    Term *container;
    Wish *wish; // that it stems from, if any
} Fact;

typedef struct {
    Fact items[FACT_LIMIT];
    uint32_t count;
} Facts;

typedef struct {
    Arena *arena;
    Arena *scratch;
    Routine *routine;
    Facts **arrived;  // at each place that a jump leads to
    Facts **entered;  // at each LOOP, from above
    Facts **repeated; // and from its end
    VECTOR(Wish) wishes;
    Facts state;
    bool has_changed;
} Uniqueness;

// ---- Sets of facts

static const Fact *find_fact(const Facts *facts, const Term *container) {
    for (uint32_t i = 0; facts && i < facts->count; i++) {
        if (ir_same_term(facts->items[i].container, container)) {
            return &facts->items[i];
        }
    }
    return NULL;
}

static bool has_plain_indices(const Term *path) {
    return !path->base || ((!path->right || !path->right->base) && has_plain_indices(path->base));
}

static void learn(Facts *facts, Fact fact) {
    if (facts->count < FACT_LIMIT && ir_root(fact.container) && has_plain_indices(fact.container) &&
        !find_fact(facts, fact.container)) {
        facts->items[facts->count++] = fact;
    }
}

static uint32_t steps_in(const Term *path) {
    return path->base ? steps_in(path->base) + (path->kind != TERM_ARM) : 0;
}

// Whether the container may be the value at the place, or a part of it.
static bool may_lie_in(const Term *container, const Term *place) {
    if (container->kind == TERM_ARM || steps_in(container) > steps_in(place)) {
        return may_lie_in(container->base, place);
    }
    if (place->kind == TERM_ARM) {
        return may_lie_in(container, place->base);
    }
    if (!container->base || steps_in(container) < steps_in(place)) {
        return ir_same_term(container, place);
    }
    bool is_other_member =
        container->base->layout == place->base->layout && container->index != place->index;
    return !is_other_member && may_lie_in(container->base, place->base);
}

static void forget(Facts *facts, const Term *place, const Local *index) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < facts->count; i++) {
        const Term *container = facts->items[i].container;
        if (!may_lie_in(container, place) && (!index || ir_count_uses(container, index) == 0)) {
            facts->items[kept++] = facts->items[i];
        }
    }
    facts->count = kept;
}

// The same part of `destination` as the container is of `source`; NULL if it is no part of that.
static Term *relocated(Arena *arena, const Term *container, const Term *source, Term *destination) {
    if (ir_same_term(container, source)) {
        return container->layout == destination->layout ? destination : NULL;
    }
    Term *base = container->base ? relocated(arena, container->base, source, destination) : NULL;
    if (!base) {
        return NULL;
    }
    Term *moved = arena_copy(arena, container, 1, sizeof *container);
    moved->base = base;
    return moved;
}

// ---- Instructions

// Counts the containers of a place, outermost first, for as long as they are known to be unique.
static uint32_t count_known(Uniqueness *pass, const Term *place, uint32_t position) {
    TermList containers = ir_containers(pass->scratch, place);
    uint32_t known = 0;
    for (const Fact *fact;
         known < containers.count && (fact = find_fact(&pass->state, containers.items[known]));
         known++) {
        if (fact->wish && !fact->wish->first_use &&
            place == pass->routine->code.items[position].target) {
            fact->wish->first_use = position;
        }
    }
    return known;
}

// Where the operand's very reference ends up, or NULL.
static Term *destination_of(Uniqueness *pass, const Instr *instr, uint32_t operand) {
    const Term *source = instr->operands.items[operand];
    bool is_moved = source->kind == TERM_LOCAL && ir_has_local(instr->moved, source->local);
    if (instr->kind == INSTR_ASSIGN) {
        bool is_stolen =
            instr->assignment.steals && ir_containers(pass->scratch, source).count == 0;
        return is_moved || is_stolen ? instr->target : NULL;
    }
    const Layout *made = instr->kind == INSTR_CONSTRUCT ? instr->construct.layout : NULL;
    if (!is_moved || !made || (made->kind != LAYOUT_RECORD && made->kind != LAYOUT_TUPLE)) {
        return NULL;
    }
    Term *member = ir_term(pass->arena, TERM_MEMBER, source->layout, instr->target, NULL);
    member->index = operand;
    return made->is_boxed ? NULL : member;
}

// A callee can keep a reference to what it borrows only in its result or on the heap.
static bool may_share(const Instr *instr, uint32_t operand) {
    bool is_call = instr->kind == INSTR_CALL || instr->kind == INSTR_CALL_VALUE;
    return instr->operands.items[operand]->layout->holds_pointers &&
           (ir_consumes(instr, operand) || instr->kind == INSTR_RUNTIME ||
            (is_call &&
             (instr->call.uses_heap || (instr->target && instr->target->layout->holds_pointers))));
}

static bool gives_unique(const Instr *instr) {
    return instr->kind == INSTR_RUNTIME
               ? instr->runtime.gives_unique
               : instr->kind == INSTR_CONSTRUCT && !instr->construct.object &&
                     layout_is_pointer(instr->construct.layout);
}

static void transfer(Uniqueness *pass, Instr *instr, uint32_t position) {
    Facts *state = &pass->state;
    if (instr->kind == INSTR_ASSIGN) {
        const Term *place = instr->assignment.steals ? instr->operands.items[0] : instr->target;
        instr->assignment.unique_levels = count_known(pass, place, position);
    }
    Facts carried = {0};
    for (uint32_t i = 0; i < instr->operands.count; i++) {
        const Term *source = instr->operands.items[i];
        if (!may_share(instr, i) || !ir_root(source)) {
            continue;
        }
        Term *destination = destination_of(pass, instr, i);
        for (uint32_t at = 0; destination && at < state->count; at++) {
            Term *moved = relocated(pass->arena, state->items[at].container, source, destination);
            if (moved) {
                learn(&carried, (Fact){moved, state->items[at].wish});
            }
        }
        forget(state, source, NULL);
    }
    if (!instr->target || !ir_root(instr->target)) {
        return;
    }
    forget(state, instr->target, ir_defined(instr));
    TermList containers = ir_containers(pass->scratch, instr->target);
    for (uint32_t i = 0; i < containers.count; i++) {
        learn(state, (Fact){containers.items[i], NULL});
    }
    for (uint32_t i = 0; i < carried.count; i++) {
        learn(state, carried.items[i]);
    }
    if (gives_unique(instr)) {
        learn(state, (Fact){instr->target, NULL});
    }
}

// ---- Flow

// Keeps what both say. It gives whether that is less.
static bool arrive(Uniqueness *pass, Facts **known) {
    if (!*known) {
        *known = arena_copy(pass->scratch, &pass->state, 1, sizeof pass->state);
        return false;
    }
    Facts *facts = *known;
    uint32_t before = facts->count;
    facts->count = 0;
    for (uint32_t i = 0; i < before; i++) {
        const Fact *other = find_fact(&pass->state, facts->items[i].container);
        if (other) {
            Fact fact = facts->items[i];
            facts->items[facts->count++] =
                (Fact){fact.container, fact.wish ? fact.wish : other->wish};
        }
    }
    return facts->count < before;
}

// The position after the test with which a loop starts, or after the LOOP if it has none.
static uint32_t body_of(const Routine *routine, uint32_t loop) {
    const Instr *code = routine->code.items;
    const Instr *test = &code[loop + 1];
    if (test->kind != INSTR_IF || code[test->partner - 1].kind != INSTR_BREAK) {
        return loop + 1;
    }
    uint32_t end = code[test->partner].partner;
    for (uint32_t i = loop + 2; i < end; i++) {
        if (code[i].kind != INSTR_RELEASE && i != test->partner - 1 && i != test->partner) {
            return loop + 1;
        }
    }
    return end + 1;
}

static void grant_wishes(Uniqueness *pass, uint32_t position) {
    for (uint32_t i = 0; i < pass->wishes.count; i++) {
        Wish *wish = &pass->wishes.items[i];
        if (wish->loop < position && body_of(pass->routine, wish->loop) == position) {
            learn(&pass->state, (Fact){wish->container, wish});
        }
    }
}

static void sweep(Uniqueness *pass) {
    Routine *routine = pass->routine;
    bool is_reached = true;
    pass->state.count = 0;
    for (uint32_t i = 0; i < routine->code.count; i++) {
        Instr *instr = &routine->code.items[i];
        if (is_reached && instr->kind == INSTR_LOOP) {
            arrive(pass, &pass->entered[i]);
        }
        if (is_reached && (pass->arrived[i] || instr->kind == INSTR_LOOP)) {
            arrive(pass, &pass->arrived[i]);
        }
        if (pass->arrived[i]) {
            pass->state = *pass->arrived[i];
        } else if (!is_reached) {
            continue;
        }
        grant_wishes(pass, i);
        transfer(pass, instr, i);
        uint32_t successors[2];
        uint32_t count = ir_successors(routine, i, successors);
        is_reached = count > 0 && successors[0] == i + 1;
        if (count > is_reached) {
            uint32_t next = successors[count - 1];
            pass->has_changed |= arrive(pass, &pass->arrived[next]) && next < i;
        }
        if (instr->kind == INSTR_END_LOOP) {
            arrive(pass, &pass->repeated[instr->partner]);
        }
    }
}

static void solve(Uniqueness *pass) {
    uint32_t count = pass->routine->code.count + 1;
    pass->arrived = ARENA_ARRAY(pass->scratch, Facts *, count);
    pass->entered = ARENA_ARRAY(pass->scratch, Facts *, count);
    pass->repeated = ARENA_ARRAY(pass->scratch, Facts *, count);
    do {
        pass->has_changed = false;
        sweep(pass);
    } while (pass->has_changed);
}

// ---- Asking before the loop

// Whether the container can be named before the loop, with at most a test of one index.
static bool is_at_hand(const Routine *routine, uint32_t loop, const Term *container) {
    uint32_t indices = 0;
    for (; container->base; container = container->base) {
        const Term *index = container->right;
        indices += index != NULL;
        if (container->kind == TERM_ARM ||
            (index && index->kind == TERM_LOCAL && !ir_is_live(routine, loop, index->local))) {
            return false;
        }
    }
    return indices <= 1 && ir_is_live(routine, loop, container->local);
}

static void make_wishes(Uniqueness *pass) {
    for (uint32_t loop = 0; loop < pass->routine->code.count; loop++) {
        const Facts *repeated = pass->repeated[loop];
        for (uint32_t i = 0; repeated && i < repeated->count; i++) {
            Term *container = repeated->items[i].container;
            if (!find_fact(pass->entered[loop], container) &&
                is_at_hand(pass->routine, loop, container)) {
                VECTOR_PUSH(pass->scratch, &pass->wishes, (Wish){container, loop, 0});
            }
        }
    }
}

// A wish is kept if it spares a test that the first pass is certain to come to.
static void sift_wishes(Uniqueness *pass) {
    const Instr *code = pass->routine->code.items;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < pass->wishes.count; i++) {
        Wish wish = pass->wishes.items[i];
        uint32_t end = code[wish.loop].partner;
        bool is_certain = wish.first_use > wish.loop && wish.first_use < end &&
                          find_fact(pass->repeated[wish.loop], wish.container);
        for (uint32_t at = body_of(pass->routine, wish.loop); is_certain && at < wish.first_use;
             at++) {
            is_certain = code[at].kind != INSTR_RETURN &&
                         (code[at].kind != INSTR_BREAK || code[at].partner != end);
        }
        if (is_certain) {
            pass->wishes.items[kept++] = wish;
        }
    }
    pass->wishes.count = kept;
}

static void add_unshare(Uniqueness *pass, InstrList *code, const Wish *wish) {
    const Instr *test = &pass->routine->code.items[wish->loop + 1];
    Instr instr = {.kind = INSTR_UNSHARE, .target = wish->container};
    if (body_of(pass->routine, wish->loop) > wish->loop + 1) {
        VECTOR_PUSH(pass->arena, &instr.operands, test->operands.items[0]);
    }
    VECTOR_PUSH(pass->arena, code, instr);
}

void analyse_uniqueness(Arena *arena, Routine *routine) {
    Uniqueness pass = {.arena = arena, .scratch = arena_create_like(arena), .routine = routine};
    solve(&pass);
    make_wishes(&pass);
    if (pass.wishes.count > 0) {
        solve(&pass);
        sift_wishes(&pass);
        solve(&pass);
    }
    InstrList code = {0};
    for (uint32_t i = 0, wish = 0; i < routine->code.count; i++) {
        for (; wish < pass.wishes.count && pass.wishes.items[wish].loop == i; wish++) {
            add_unshare(&pass, &code, &pass.wishes.items[wish]);
        }
        VECTOR_PUSH(arena, &code, routine->code.items[i]);
    }
    routine->code = code;
    ir_link(routine);
    arena_destroy(pass.scratch);
}
