// Moves out of fields, elements, cells and statics. In `t.left = add(t.left, x)` the callee should
// find its argument unique. So the read may leave the place empty, if on every path onward the
// place is overwritten, or its variable dies, before anything could look at it.
#include "codegen-runtime-checks/analyse/analyse.h"

// A search that needs more than these gives up, and the read counts a reference as usual.
enum { STEP_LIMIT = 16, SEARCH_LIMIT = 1000 };

// A path from its root outward. Arms are left out: a union holds one at a time.
typedef struct {
    const Term *root; // a local, a global, or the slot of a cell
    const Term *steps[STEP_LIMIT];
    uint32_t count;
    bool is_cut_short;
} Path;

typedef struct {
    const Routine *routine;
    const uint32_t *definitions;
    uint32_t start;
    const Term *source;
    Path stolen;
    struct {
        uint32_t position;
        bool has_looped;
    } visited[SEARCH_LIMIT];
    uint32_t visited_count;
    bool is_refilled; // on some path
} Theft;

static void extend_path(Path *path, const Term *term) {
    if (!ir_is_step(term) || ir_is_cell_slot(term)) {
        path->root = term;
        return;
    }
    extend_path(path, term->base);
    if (term->kind != TERM_ARM && path->count == STEP_LIMIT) {
        path->is_cut_short = true;
    } else if (term->kind != TERM_ARM) {
        path->steps[path->count++] = term;
    }
}

static Path path_of(const Term *term) {
    Path path = {0};
    extend_path(&path, term);
    return path;
}

// Whether one may be a part of the other. Any two cells of a kind may be the same.
static bool may_overlap(const Path *left, const Path *right) {
    bool are_cells = ir_is_cell_slot(left->root) && ir_is_cell_slot(right->root);
    if (are_cells ? left->root->object != right->root->object
                  : !ir_same_term(left->root, right->root)) {
        return false;
    }
    for (uint32_t i = 0; i < left->count && i < right->count; i++) {
        if (left->steps[i]->kind == TERM_MEMBER && right->steps[i]->kind == TERM_MEMBER &&
            left->steps[i]->base->layout == right->steps[i]->base->layout &&
            left->steps[i]->index != right->steps[i]->index) {
            return false;
        }
    }
    return true;
}

// ---- Equal indices

// Whether what a term reads is the same at both positions, with no loop's head between them.
static bool is_unchanged(const Theft *theft, const Term *term, uint32_t first, uint32_t second) {
    uint32_t from = first < second ? first : second;
    uint32_t end = first < second ? second : first;
    bool is_same = end - from < SEARCH_LIMIT && !ir_reads_heap(term);
    for (uint32_t i = from; is_same && i < end; i++) {
        const Instr *instr = &theft->routine->code.items[i];
        const Local *written = instr->target ? ir_root(instr->target) : NULL;
        is_same = instr->kind != INSTR_LOOP && (!written || ir_count_uses(term, written) == 0);
    }
    return is_same;
}

// The instruction that alone gives a temporary its value, if it would give the same again. A call
// that gives a reference may make a new cell each time.
static const Instr *pure_definition(const Theft *theft, const Term *term, uint32_t *position) {
    uint32_t after = term->kind == TERM_LOCAL ? theft->definitions[term->local->index] : 0;
    const Instr *instr = after ? &theft->routine->code.items[after - 1] : NULL;
    if (!instr || after > *position ||
        (instr->kind != INSTR_ASSIGN && instr->kind != INSTR_COMPUTE &&
         (instr->kind != INSTR_CALL || instr->call.uses_heap || term->layout->has_objects))) {
        return NULL;
    }
    for (uint32_t i = after; i < *position; i++) {
        if (theft->routine->code.items[i].kind == INSTR_LOOP || i - after > SEARCH_LIMIT) {
            return NULL;
        }
    }
    *position = after - 1;
    return instr;
}

// Whether two terms, each read at its own position, are certain to give one value.
static bool same_value(const Theft *theft, const Term *left, uint32_t left_at, const Term *right,
                       uint32_t right_at) {
    if (!left || !right) {
        return left == right;
    }
    if (ir_same_term(left, right) && is_unchanged(theft, left, left_at, right_at)) {
        return true;
    }
    const Instr *first = pure_definition(theft, left, &left_at);
    const Instr *second = pure_definition(theft, right, &right_at);
    if (first && second && first->kind == INSTR_CALL && second->kind == INSTR_CALL) {
        bool is_same = first->call.callee == second->call.callee;
        for (uint32_t i = 0; is_same && i < first->operands.count; i++) {
            is_same = same_value(theft, first->operands.items[i], left_at,
                                 second->operands.items[i], right_at);
        }
        return is_same;
    }
    if ((first && first->kind == INSTR_CALL) || (second && second->kind == INSTR_CALL)) {
        // One side may still be a copy of the other's temporary.
        return first && second && first->kind != second->kind &&
               (first->kind == INSTR_CALL
                    ? same_value(theft, left, left_at + 1, second->operands.items[0], right_at)
                    : same_value(theft, first->operands.items[0], left_at, right, right_at + 1));
    }
    if (first || second) {
        return same_value(theft, first ? first->operands.items[0] : left, left_at,
                          second ? second->operands.items[0] : right, right_at);
    }
    return left->base && left->kind == right->kind && left->index == right->index &&
           left->kind != TERM_SLOT && (left->kind != TERM_OPERATION || left->op == right->op) &&
           same_value(theft, left->base, left_at, right->base, right_at) &&
           same_value(theft, left->right, left_at, right->right, right_at);
}

// ---- The search

// same_value looks only at the code between two positions. Once the way has led round a loop, other
// code has run too, and all that is known is that the source's own locals are unchanged.
static bool same_index(const Theft *theft, const Term *stolen, const Term *written,
                       uint32_t position, bool has_looped) {
    return (!has_looped || ir_same_term(stolen, written)) &&
           same_value(theft, stolen, theft->start, written, position);
}

static bool overwrites(const Theft *theft, const Term *target, uint32_t position, bool has_looped) {
    const Path *stolen = &theft->stolen;
    Path written = path_of(target);
    if (written.is_cut_short || written.count > stolen->count || !may_overlap(&written, stolen) ||
        (target->kind == TERM_ARM && written.count == stolen->count)) {
        return false;
    }
    bool is_same = !ir_is_cell_slot(written.root) ||
                   same_index(theft, stolen->root->base, written.root->base, position, has_looped);
    for (uint32_t i = 0; is_same && i < written.count; i++) {
        is_same = same_index(theft, stolen->steps[i]->right, written.steps[i]->right, position,
                             has_looped);
    }
    return is_same;
}

typedef enum {
    READ_WHOLE,
    READ_TOP, // a length or a tag; or the way to a place that is written
} Reading;

static bool reads(const Theft *theft, const Term *term, Reading reading) {
    if (!term) {
        return false;
    }
    if (!ir_is_path(term)) {
        Reading inner = term->kind >= TERM_FLAG ? READ_WHOLE : READ_TOP;
        return reads(theft, term->base, inner) || reads(theft, term->right, inner);
    }
    Path path = path_of(term);
    bool found = may_overlap(&path, &theft->stolen) &&
                 (reading == READ_WHOLE || path.count >= theft->stolen.count);
    for (; !found && term != path.root; term = term->base) {
        found = reads(theft, term->right, READ_WHOLE);
    }
    return found || reads(theft, path.root->base, READ_WHOLE);
}

// A record that is copied for an update is not read in the members that the update replaces.
static bool skips_stolen_member(const Theft *theft, const Instr *instr) {
    enum { MASK_BITS = 64 };
    if (instr->kind != INSTR_ASSIGN || !instr->assignment.replaced_members) {
        return false;
    }
    const Term *record = instr->operands.items[0];
    Path path = path_of(record);
    const Term *next = path.count < theft->stolen.count ? theft->stolen.steps[path.count] : NULL;
    return next && next->kind == TERM_MEMBER && next->base->layout == record->layout &&
           next->index < MASK_BITS && (instr->assignment.replaced_members >> next->index & 1) &&
           path.count == 0 && path.root->kind == TERM_LOCAL;
}

static bool observes(const Theft *theft, const Instr *instr) {
    bool is_on_heap = theft->stolen.root->kind != TERM_LOCAL;
    bool is_call = instr->kind == INSTR_CALL || instr->kind == INSTR_CALL_VALUE;
    if (is_on_heap && (instr->kind == INSTR_RETURN || (is_call && instr->call.uses_heap) ||
                       (instr->kind == INSTR_RUNTIME && instr->runtime.uses_heap))) {
        return true;
    }
    const Term *target = instr->target;
    bool found = target && ir_is_step(target) &&
                 (reads(theft, target->right, READ_WHOLE) ||
                  reads(theft, target->base, ir_is_cell_slot(target) ? READ_WHOLE : READ_TOP));
    for (uint32_t i = 0; i < instr->operands.count && !skips_stolen_member(theft, instr); i++) {
        found |= reads(theft, instr->operands.items[i], READ_WHOLE);
    }
    return found;
}

static bool is_dead_from(Theft *theft, uint32_t position, bool has_looped) {
    const Term *root = theft->stolen.root;
    if (root->kind == TERM_LOCAL && !ir_is_live(theft->routine, position, root->local)) {
        return true;
    }
    for (uint32_t i = 0; i < theft->visited_count; i++) {
        if (theft->visited[i].position == position && theft->visited[i].has_looped >= has_looped) {
            return true;
        }
    }
    const Instr *instr = &theft->routine->code.items[position];
    if (theft->visited_count == SEARCH_LIMIT || observes(theft, instr)) {
        return false;
    }
    theft->visited[theft->visited_count].position = position;
    theft->visited[theft->visited_count++].has_looped = has_looped;
    if (instr->target && overwrites(theft, instr->target, position, has_looped)) {
        theft->is_refilled = true;
        return true;
    }
    // Once an index or the reference changes, the path no longer names the place.
    const Local *written = instr->target ? ir_root(instr->target) : NULL;
    bool is_root = written && root->kind == TERM_LOCAL && root->local == written;
    bool is_dead = !written || ir_count_uses(theft->source, written) == is_root;
    uint32_t successors[2];
    for (uint32_t left = ir_successors(theft->routine, position, successors);
         is_dead && left > 0;) {
        is_dead =
            is_dead_from(theft, successors[--left], has_looped || instr->kind == INSTR_END_LOOP);
    }
    return is_dead;
}

static bool can_be_emptied(const Path *path) {
    for (uint32_t i = 0; i < path->count; i++) {
        if (path->steps[i]->kind == TERM_SLOT) {
            return false;
        }
    }
    const Term *root = path->root;
    return !path->is_cut_short &&
           (root->kind == TERM_LOCAL    ? !root->local->is_borrowed
            : root->kind == TERM_GLOBAL ? !root->global->is_constant
                                        : ir_is_cell_slot(root) && !root->object->has_history);
}

bool analyse_can_steal(const Routine *routine, const uint32_t *definitions, uint32_t position) {
    const Term *source = routine->code.items[position].operands.items[0];
    if (!ir_is_path(source) || source->kind == TERM_LOCAL || !source->layout->holds_pointers) {
        return false;
    }
    Theft theft = {.routine = routine,
                   .definitions = definitions,
                   .start = position,
                   .source = source,
                   .stolen = path_of(source)};
    // A host may go on after a failure, and only code that writes to the heap has it mended then.
    return can_be_emptied(&theft.stolen) && is_dead_from(&theft, position + 1, false) &&
           (theft.is_refilled || theft.stolen.root->kind == TERM_LOCAL);
}
