#include "types/overload.h"

enum { MOST_CANDIDATES_SHOWN = 8 };

bool overload_candidates(Body *body, const SyntaxCallee *callee, CandidateList *candidates) {
    for (uint32_t i = 0; i < callee->candidates.count; i++) {
        const Declared *declared = declarations_of(body->checker, callee->candidates.items[i]);
        if (declared->is_broken) {
            return false;
        }
        VECTOR_PUSH(body->arena, candidates, declared);
    }
    return candidates->count > 0;
}

Overload overload_instantiate(Body *body, const Declared *callee, TypeList type_arguments) {
    const Type *signature = type_arguments.count == 0
                                ? callee->signature
                                : lattice_substitute(body->lattice, callee->signature,
                                                     callee->variables, type_arguments);
    return (Overload){.callee = callee, .type_arguments = type_arguments, .signature = signature};
}

// ---- Ranking. Each comparison is positive if the left is to be preferred.

static int compare_width(Body *body, const Type *left, const Type *right) {
    return (int)body_flows(body, right, left) - (int)body_flows(body, left, right);
}

static bool takes_no_more(Body *body, TypeList narrow, TypeList wide) {
    for (uint32_t i = 0; i < narrow.count; i++) {
        if (!body_flows(body, narrow.items[i], wide.items[i])) {
            return false;
        }
    }
    return true;
}

static uint32_t type_size(const Type *type) {
    uint32_t size = 1;
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        size += type_size(lattice_part(type, i));
    }
    return size;
}

static int argument_size(const Overload *overload) {
    uint32_t size = 0;
    for (uint32_t i = 0; i < overload->type_arguments.count; i++) {
        size += type_size(overload->type_arguments.items[i]);
    }
    return (int)size;
}

// In order: no template; narrower parameters; a wider result; the template that leaves less to its
// arguments; and last, as in wyc, the wider type at the first parameter that tells them apart.
static int compare(Body *body, const Overload *left, const Overload *right) {
    TypeList lefts = left->signature->callable.parameters;
    TypeList rights = right->signature->callable.parameters;
    if (lefts.count != rights.count) {
        return 0;
    }
    int order = (int)(left->type_arguments.count == 0) - (int)(right->type_arguments.count == 0);
    if (order) {
        return order;
    }
    bool is_narrower = takes_no_more(body, lefts, rights);
    order = (int)is_narrower - (int)takes_no_more(body, rights, lefts);
    if (!order && is_narrower) {
        order = compare_width(body, left->signature->callable.result,
                              right->signature->callable.result);
    }
    if (!order) {
        order = argument_size(right) - argument_size(left);
    }
    for (uint32_t i = 0; !order && i < lefts.count; i++) {
        order = compare_width(body, lefts.items[i], rights.items[i]);
    }
    return order;
}

const Overload *overload_best(Body *body, OverloadList fitting) {
    for (uint32_t i = 0; i < fitting.count; i++) {
        bool beats_all = true;
        for (uint32_t j = 0; beats_all && j < fitting.count; j++) {
            beats_all = i == j || compare(body, &fitting.items[i], &fitting.items[j]) > 0;
        }
        if (beats_all) {
            return &fitting.items[i];
        }
    }
    return NULL;
}

void overload_note_candidates(Body *body, Diagnostic *error, CandidateList candidates) {
    for (uint32_t i = 0; error && i < candidates.count && i < MOST_CANDIDATES_SHOWN; i++) {
        const Declared *candidate = candidates.items[i];
        body_note(body, error, "`%s` is a `%s` (%s)", candidate->syntax->name->text,
                  body_show(body, candidate->signature),
                  span_location(body->arena, candidate->syntax->name_span));
    }
}

void overload_report_ambiguous(Body *body, const SyntaxCallee *callee, OverloadList fitting) {
    Diagnostic *error =
        body_error(body, CODE_NO_UNIQUE_CALLABLE, callee->path.span,
                   "several declarations of `%s` fit here equally well", callee->path.name->text);
    CandidateList candidates = {0};
    for (uint32_t i = 0; i < fitting.count; i++) {
        VECTOR_PUSH(body->arena, &candidates, fitting.items[i].callee);
    }
    overload_note_candidates(body, error, candidates);
    body_note(body, error, "choose one by casting an argument, or write `&%s(T)` for a value",
              callee->path.name->text);
}
