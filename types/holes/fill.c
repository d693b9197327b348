// Finding the holes, and solving them a group at a time. A group is a set of declarations whose
// signatures depend on each other. Its callees are finished first, so that each call of them can
// instantiate the template parameters that they gained.
#include "types/holes/sketch.h"
#include "types/lattice/graph.h"

typedef struct {
    HoleList holes;
    SyntaxDeclarationList mentions; // the callables that it names
    bool has_open_signature;
    bool has_failed;
} Findings;

typedef struct {
    Checker *checker;
    SyntaxVisitor visitor;
    Findings *findings; // by declaration
    SyntaxDeclaration *declaration;
    SyntaxLocal *local; // whose type is being searched, if any
    Map claimed;        // the holes found so far
} Search;

static bool is_in_signature(const SyntaxLocal *local) {
    return local->kind == SYNTAX_LOCAL_PARAMETER || local->kind == SYNTAX_LOCAL_RESULT;
}

// Why the hole may not stand where it does, or NULL.
static const char *objection(const Search *search) {
    SyntaxModifiers modifiers = search->declaration->modifiers;
    if (!search->local || search->local->kind == SYNTAX_LOCAL_BINDER) {
        return "`_` can only stand in the type of a local variable, a parameter or a result";
    }
    if (is_in_signature(search->local) &&
        (modifiers.is_public || modifiers.is_export || modifiers.is_native)) {
        return "a `public`, `export` or `native` signature must be written in full, without `_`";
    }
    return NULL;
}

static void search_type(void *context, SyntaxType *type) {
    Search *search = context;
    Checker *checker = search->checker;
    if (type->kind != SYNTAX_TYPE_HOLE) {
        syntax_visit_type(&search->visitor, type);
        return;
    }
    if (map_get(&search->claimed, type)) {
        return;
    }
    map_put(checker->arena, &search->claimed, type, type);
    const char *reason = objection(search);
    if (reason) {
        diagnostics_error(checker->diagnostics, CODE_BAD_HOLE, type->span, "%s", reason);
        return;
    }
    Hole *hole = ARENA_NEW(checker->arena, Hole);
    *hole = (Hole){.syntax = type, .local = search->local, .owner = search->declaration};
    Findings *findings = &search->findings[search->declaration->index];
    findings->has_open_signature |= is_in_signature(search->local);
    VECTOR_PUSH(checker->arena, &findings->holes, hole);
}

static void search_expr(void *context, SyntaxExpr *expr) {
    Search *search = context;
    Findings *findings = &search->findings[search->declaration->index];
    if (findings->holes.count > 0 &&
        (expr->kind == SYNTAX_EXPR_CALL || expr->kind == SYNTAX_EXPR_ADDRESS)) {
        const SyntaxCallee *callee =
            expr->kind == SYNTAX_EXPR_CALL ? &expr->call.callee : &expr->address.callee;
        for (uint32_t i = 0; i < callee->candidates.count; i++) {
            VECTOR_PUSH(search->checker->arena, &findings->mentions, callee->candidates.items[i]);
        }
    }
    syntax_visit_expr(&search->visitor, expr);
}

static void search_stmt(void *context, SyntaxStmt *stmt) {
    syntax_visit_stmt(&((Search *)context)->visitor, stmt);
}

static void search_declaration(Search *search, SyntaxDeclaration *declaration) {
    search->declaration = declaration;
    for (uint32_t i = 0; i < declaration->locals.count; i++) {
        search->local = declaration->locals.items[i];
        if (search->local->type) {
            search_type(search, search->local->type);
        }
    }
    search->local = NULL;
    syntax_visit_declaration(&search->visitor, declaration);
}

// ---- Solving

// Whether values enter by the hole, given whether they enter by the type that it is part of.
static bool is_input(const Type *type, const Type *variable, bool is_whole_input, bool *is_found) {
    *is_found = type == variable;
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        bool flips = lattice_part_variance(type, i) == VARIANCE_AGAINST;
        bool answer = is_input(lattice_part(type, i), variable, is_whole_input != flips, is_found);
        if (*is_found) {
            return answer;
        }
    }
    return is_whole_input;
}

static void open_hole(Solver *solver, Hole *hole) {
    const Type *variable = polar_fresh(solver);
    polar_unknown(solver, variable)->hole = hole;
    holes_bind(solver->checker, hole->syntax, variable);
}

static void want_hole(Solver *solver, const Hole *hole) {
    SyntaxLocalKind kind = hole->local->kind;
    bool is_parameter = kind == SYNTAX_LOCAL_PARAMETER || kind == SYNTAX_LOCAL_LAMBDA_PARAMETER;
    const Type *variable = checker_type(solver->checker, hole->syntax);
    bool is_found = false;
    Wanted wanted = {.unknown = polar_unknown(solver, variable),
                     .is_input = is_input(checker_type(solver->checker, hole->local->type),
                                          variable, is_parameter, &is_found)};
    VECTOR_PUSH(solver->arena, &solver->wanted, wanted);
}

static void want_holes(Solver *solver, HoleList list, bool are_results) {
    for (uint32_t i = 0; i < list.count; i++) {
        if ((list.items[i]->local->kind == SYNTAX_LOCAL_RESULT) == are_results) {
            want_hole(solver, list.items[i]);
        }
    }
}

static bool solve_group(Checker *checker, SyntaxDeclarationList group, HoleList list) {
    Solver solver = {.checker = checker,
                     .arena = arena_create_like(checker->arena),
                     .lattice = checker->lattice};
    for (uint32_t i = 0; i < list.count; i++) {
        open_hole(&solver, list.items[i]);
    }
    // Results come last: they must take in whatever the locals turn out to be.
    want_holes(&solver, list, false);
    want_holes(&solver, list, true);
    sketch_group(&solver, group);
    polar_solve(&solver);
    if (!solver.has_failed) {
        polar_write_back(&solver, group, list);
    }
    for (uint32_t i = 0; i < list.count; i++) {
        holes_bind(checker, list.items[i]->syntax, NULL);
        if (!solver.has_failed) {
            VECTOR_PUSH(checker->arena, &checker->filled_holes, list.items[i]);
        }
    }
    arena_destroy(solver.arena);
    return !solver.has_failed;
}

// Indexed by component, so that callees come first. Most lists are empty.
static SyntaxDeclarationList *find_groups(const Search *search) {
    Arena *arena = search->checker->arena;
    SyntaxDeclarationList declarations = search->checker->syntax->declarations;
    Graph *graph = graph_create(arena, declarations.count);
    for (uint32_t i = 0; i < declarations.count; i++) {
        SyntaxDeclarationList mentions = search->findings[i].mentions;
        for (uint32_t j = 0; j < mentions.count; j++) {
            if (search->findings[mentions.items[j]->index].has_open_signature) {
                graph_add_edge(graph, i, mentions.items[j]->index);
            }
        }
    }
    graph_find_components(graph);
    SyntaxDeclarationList *groups = ARENA_ARRAY(arena, SyntaxDeclarationList, declarations.count);
    for (uint32_t i = 0; i < declarations.count; i++) {
        if (search->findings[i].holes.count > 0) {
            VECTOR_PUSH(arena, &groups[graph_component(graph, i) - 1], declarations.items[i]);
        }
    }
    return groups;
}

// A group that uses a signature which could not be inferred is passed over in silence.
static void fill_group(Search *search, SyntaxDeclarationList group) {
    HoleList list = {0};
    bool has_failed = false;
    for (uint32_t i = 0; i < group.count; i++) {
        const Findings *findings = &search->findings[group.items[i]->index];
        for (uint32_t j = 0; j < findings->holes.count; j++) {
            VECTOR_PUSH(search->checker->arena, &list, findings->holes.items[j]);
        }
        for (uint32_t j = 0; j < findings->mentions.count; j++) {
            const Findings *callee = &search->findings[findings->mentions.items[j]->index];
            has_failed |= callee->has_open_signature && callee->has_failed;
        }
    }
    has_failed = has_failed || !solve_group(search->checker, group, list);
    for (uint32_t i = 0; i < group.count; i++) {
        search->findings[group.items[i]->index].has_failed = has_failed;
    }
}

void holes_fill(Checker *checker) {
    SyntaxDeclarationList declarations = checker->syntax->declarations;
    Search search = {.checker = checker,
                     .findings = ARENA_ARRAY(checker->arena, Findings, declarations.count)};
    search.visitor = (SyntaxVisitor){&search, search_type, search_expr, search_stmt};
    for (uint32_t i = 0; i < declarations.count; i++) {
        search_declaration(&search, declarations.items[i]);
    }
    // After an error, a name that is unknown would be taken for a use that demands nothing.
    if (search.claimed.count == 0 || diagnostics_count(checker->diagnostics, SEVERITY_ERROR) > 0) {
        return;
    }
    SyntaxDeclarationList *groups = find_groups(&search);
    for (uint32_t i = 0; i < declarations.count; i++) {
        if (groups[i].count > 0) {
            fill_group(&search, groups[i]);
        }
    }
}

void holes_bind(Checker *checker, const SyntaxType *hole, const Type *type) {
    map_put(checker->arena, &checker->holes, hole, type);
}

HoleList holes_filled(const Checker *checker) {
    return checker->filled_holes;
}
