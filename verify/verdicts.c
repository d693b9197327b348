// A proved check may be erased only if all that it calls is total: it ends, fails no check and
// prints nothing. Totality is decided for callees first. Functions that call each other are total
// together if one measure shrinks at every call between them.
#include "verify/verdicts.h"

#include <stdlib.h>

typedef struct {
    const Findings *findings;
    bool *is_total;     // by Function.index
    uint64_t *measures; // likewise: those that may yet show it to be total
} Totality;

typedef struct {
    uint32_t component;
    uint32_t index;
} Member;

static int by_component(const void *left, const void *right) {
    const Member *first = left;
    const Member *second = right;
    return (first->component > second->component) - (first->component < second->component);
}

// The measures that shrink at each call of what is not yet known to be total, and go on doing so.
static uint64_t surviving_measures(const Totality *totality, uint32_t function) {
    const Findings *findings = &totality->findings[function];
    uint64_t measures = totality->measures[function];
    for (uint32_t i = 0; i < findings->dependencies.count; i++) {
        Dependency call = findings->dependencies.items[i];
        if (!call.check && !totality->is_total[call.callee->index]) {
            measures &= call.measures & totality->measures[call.callee->index];
        }
    }
    return measures;
}

// Returns whether some member is newly found to be total.
static bool extend_totality(Totality *totality, const Member *members, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        totality->measures[members[i].index] =
            totality->findings[members[i].index].is_quiet ? UINT64_MAX : 0;
    }
    for (bool is_changed = true; is_changed;) {
        is_changed = false;
        for (uint32_t i = 0; i < count; i++) {
            uint64_t measures = surviving_measures(totality, members[i].index);
            is_changed |= measures != totality->measures[members[i].index];
            totality->measures[members[i].index] = measures;
        }
    }
    bool is_extended = false;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t function = members[i].index;
        is_extended |= totality->measures[function] && !totality->is_total[function];
        totality->is_total[function] |= totality->measures[function] != 0;
    }
    return is_extended;
}

static const bool *find_total_functions(Arena *arena, const Survey *survey,
                                        const Findings *findings) {
    FunctionList functions = survey->program->functions;
    Totality totality = {findings, ARENA_ARRAY(arena, bool, functions.count),
                         ARENA_ARRAY(arena, uint64_t, functions.count)};
    Member *members = ARENA_ARRAY(arena, Member, functions.count);
    for (uint32_t i = 0; i < functions.count; i++) {
        members[i] = (Member){effects_of(survey->effects, functions.items[i])->component, i};
    }
    qsort(members, functions.count, sizeof(Member), by_component);
    for (uint32_t start = 0, end = 0; start < functions.count; start = end) {
        while (end < functions.count && members[end].component == members[start].component) {
            end++;
        }
        while (extend_totality(&totality, members + start, end - start)) {
        }
    }
    return totality.is_total;
}

// The verdict on a check against which nothing has been found.
static Verdict presumed_verdict(const Check *check, const Findings *findings) {
    if (check->duty == DUTY_TRUSTED || (check->owner->is_unsafe && check->duty != DUTY_DELEGATED)) {
        return (Verdict){STATUS_ASSUMED, false};
    }
    if (check->duty == DUTY_DELEGATED || !findings->is_done || findings->is_too_large) {
        return (Verdict){STATUS_UNPROVED, false};
    }
    return (Verdict){STATUS_PROVED, true};
}

Decision verdicts_decide(Arena *arena, const Survey *survey, const Findings *findings) {
    const Program *program = survey->program;
    const bool *is_total = find_total_functions(arena, survey, findings);
    Verdict *verdicts = ARENA_ARRAY(arena, Verdict, program->checks.count);
    bool *holds_unchecked = ARENA_ARRAY(arena, bool, program->checks.count);
    for (uint32_t i = 0; i < program->checks.count; i++) {
        const Check *check = program->checks.items[i];
        verdicts[i] = presumed_verdict(check, &findings[check->owner->index]);
        holds_unchecked[i] = verdicts[i].is_erasable;
    }
    for (const Findings *own = findings; own < findings + program->functions.count; own++) {
        for (uint32_t i = 0; i < own->unproved.count; i++) {
            Verdict *verdict = &verdicts[own->unproved.items[i]->id];
            verdict->status = verdict->status == STATUS_PROVED ? STATUS_UNPROVED : verdict->status;
        }
        for (uint32_t i = 0; i < own->unquiet.count; i++) {
            verdicts[own->unquiet.items[i]->id].is_erasable = false;
        }
        for (uint32_t i = 0; i < own->unfounded.count; i++) {
            holds_unchecked[own->unfounded.items[i]->id] = false;
        }
        for (uint32_t i = 0; i < own->dependencies.count; i++) {
            Dependency call = own->dependencies.items[i];
            if (call.check && !is_total[call.callee->index]) {
                verdicts[call.check->id].is_erasable = false;
                holds_unchecked[call.check->id] = false;
            }
        }
    }
    return (Decision){verdicts, holds_unchecked};
}
