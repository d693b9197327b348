// Declarations, and what sealing works out about them: how each parameter is used, which names are
// recursive, and which could not be unfolded safely. Those lose their bodies, so that everywhere
// else a type has finitely many unfoldings and every cycle passes through a constructor.
#include "types/lattice/graph.h"
#include "types/lattice/internal.h"

TypeDeclaration *lattice_declare(Lattice *lattice, const Name *module, const Name *name,
                                 Span span) {
    lattice_lock(lattice);
    DeclarationNode *node = ARENA_NEW(lattice->arena, DeclarationNode);
    node->declaration = (TypeDeclaration){
        .module = module, .name = name, .span = span, .index = lattice->declarations.count};
    VECTOR_PUSH(lattice->arena, &lattice->declarations, node);
    lattice_unlock(lattice);
    return &node->declaration;
}

DeclarationFault lattice_fault(Lattice *lattice, const TypeDeclaration *declaration) {
    (void)lattice;
    return lattice_declaration_node(declaration)->fault;
}

// ---- Uses of parameters

enum { USE_INVARIANT = USE_COVARIANT | USE_CONTRAVARIANT };

// The use of a part, given the use of the whole and the use that the whole makes of the part.
static unsigned compose_uses(unsigned outer, unsigned inner) {
    unsigned same = outer & USE_INVARIANT;
    unsigned flipped = (outer & USE_COVARIANT ? USE_CONTRAVARIANT : 0U) |
                       (outer & USE_CONTRAVARIANT ? USE_COVARIANT : 0U);
    return (inner & USE_COVARIANT ? same : 0U) | (inner & USE_CONTRAVARIANT ? flipped : 0U) |
           (outer & inner & USE_UNGUARDED);
}

static unsigned use_of_part(const Type *type, uint32_t index) {
    switch (type->kind) {
    case TYPE_UNION:
        return USE_COVARIANT | USE_UNGUARDED;
    case TYPE_REFERENCE:
        return USE_INVARIANT;
    case TYPE_CALLABLE:
        return index < type->callable.parameters.count ? USE_CONTRAVARIANT : USE_COVARIANT;
    case TYPE_NAMED:
        return lattice_declaration_node(type->named.declaration)->uses[index];
    default:
        return USE_COVARIANT;
    }
}

Variance lattice_part_variance(const Type *type, uint32_t index) {
    return (Variance)(use_of_part(type, index) & USE_INVARIANT);
}

static unsigned use_of_variable(const Type *type, const Type *variable) {
    if (type == variable) {
        return USE_COVARIANT | USE_UNGUARDED;
    }
    unsigned use = 0;
    for (uint32_t i = 0; type->has_variables && i < lattice_part_count(type); i++) {
        use |= compose_uses(use_of_part(type, i), use_of_variable(lattice_part(type, i), variable));
    }
    return use;
}

// The least fixed point: uses only grow, and each has three bits.
static void find_uses(Lattice *lattice) {
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t i = lattice->sealed_count; i < lattice->declarations.count; i++) {
            DeclarationNode *node = lattice->declarations.items[i];
            TypeList parameters = node->declaration.parameters;
            for (uint32_t j = 0; j < parameters.count; j++) {
                unsigned use = use_of_variable(node->declaration.body, parameters.items[j]);
                use |= node->declaration.tests_parameters ? USE_INVARIANT : 0U;
                changed |= (use & ~node->uses[j]) != 0;
                node->uses[j] |= use;
            }
        }
    }
}

// ---- Cycles of names

static void add_mentions(Graph *graph, uint32_t from, const Type *type, bool only_unguarded) {
    if (type->kind == TYPE_NAMED) {
        graph_add_edge(graph, from, type->named.declaration->index);
    }
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        if (!only_unguarded || use_of_part(type, i) & USE_UNGUARDED) {
            add_mentions(graph, from, lattice_part(type, i), only_unguarded);
        }
    }
}

static Graph *mention_graph(Lattice *lattice, Arena *scratch, bool only_unguarded) {
    Graph *graph = graph_create(scratch, lattice->declarations.count);
    for (uint32_t i = lattice->sealed_count; i < lattice->declarations.count; i++) {
        add_mentions(graph, i, lattice->declarations.items[i]->declaration.body, only_unguarded);
    }
    graph_find_components(graph);
    return graph;
}

static void find_cycles(Lattice *lattice, Arena *scratch) {
    const Graph *mentions = mention_graph(lattice, scratch, false);
    const Graph *unguarded = mention_graph(lattice, scratch, true);
    for (uint32_t i = lattice->sealed_count; i < lattice->declarations.count; i++) {
        DeclarationNode *node = lattice->declarations.items[i];
        node->is_recursive = graph_is_on_cycle(mentions, i);
        if (graph_is_on_cycle(unguarded, i)) {
            node->fault = DECLARATION_CONTRACTIVE;
        }
    }
}

// ---- Growing arguments. A parameter has an edge to each parameter that it is passed to. Instances
// grow without end exactly when a cycle has an edge on which the argument is wrapped in something.

typedef struct {
    DeclarationNode *owner;
    uint32_t from;
    uint32_t to;
} WrappingEdge;

typedef struct {
    Arena *arena;
    Graph *graph;
    uint32_t *first_vertex; // by declaration: the vertex of its first parameter
    VECTOR(WrappingEdge) wrapping;
} Passing;

static bool mentions_variable(const Type *type, const Type *variable) {
    for (uint32_t i = 0; type->has_variables && i < lattice_part_count(type); i++) {
        if (mentions_variable(lattice_part(type, i), variable)) {
            return true;
        }
    }
    return type == variable;
}

static void add_passing(Passing *passing, DeclarationNode *owner, uint32_t parameter,
                        const Type *type) {
    const Type *variable = owner->declaration.parameters.items[parameter];
    for (uint32_t i = 0; type->has_variables && i < lattice_part_count(type); i++) {
        const Type *part = lattice_part(type, i);
        if (type->kind == TYPE_NAMED && mentions_variable(part, variable)) {
            WrappingEdge edge = {owner, passing->first_vertex[owner->declaration.index] + parameter,
                                 passing->first_vertex[type->named.declaration->index] + i};
            graph_add_edge(passing->graph, edge.from, edge.to);
            if (part != variable) {
                VECTOR_PUSH(passing->arena, &passing->wrapping, edge);
            }
        }
        add_passing(passing, owner, parameter, part);
    }
}

static void find_expanding(Lattice *lattice, Arena *scratch) {
    uint32_t count = lattice->declarations.count;
    Passing passing = {.arena = scratch, .first_vertex = ARENA_ARRAY(scratch, uint32_t, count + 1)};
    for (uint32_t i = 0; i < count; i++) {
        passing.first_vertex[i + 1] =
            passing.first_vertex[i] + lattice->declarations.items[i]->declaration.parameters.count;
    }
    passing.graph = graph_create(scratch, passing.first_vertex[count]);
    for (uint32_t i = lattice->sealed_count; i < count; i++) {
        DeclarationNode *node = lattice->declarations.items[i];
        for (uint32_t j = 0; j < node->declaration.parameters.count; j++) {
            add_passing(&passing, node, j, node->declaration.body);
        }
    }
    graph_find_components(passing.graph);
    for (uint32_t i = 0; i < passing.wrapping.count; i++) {
        WrappingEdge edge = passing.wrapping.items[i];
        if (edge.owner->fault == DECLARATION_SOUND &&
            graph_component(passing.graph, edge.from) == graph_component(passing.graph, edge.to)) {
            edge.owner->fault = DECLARATION_EXPANDING;
        }
    }
}

// ---- Empty types

// Whether some path through the type ends without coming back to `root`. This is the language's
// rule, which is more lenient than inhabitation: one grounded field is enough for a record.
// `entered` holds, for each declaration, the last root whose test looked into it.
static bool is_grounded(const Type *type, const TypeDeclaration *root,
                        const TypeDeclaration **entered) {
    if (type->kind == TYPE_NAMED) {
        const TypeDeclaration *declaration = type->named.declaration;
        if (declaration == root || entered[declaration->index] == root) {
            return declaration != root;
        }
        entered[declaration->index] = root;
        return is_grounded(declaration->body, root, entered);
    }
    uint32_t count = type->kind == TYPE_CALLABLE ? 0 : lattice_part_count(type);
    for (uint32_t i = 0; i < count; i++) {
        if (is_grounded(lattice_part(type, i), root, entered)) {
            return true;
        }
    }
    return count == 0;
}

static void find_empty(Lattice *lattice, Arena *scratch) {
    const TypeDeclaration **entered =
        ARENA_ARRAY(scratch, const TypeDeclaration *, lattice->declarations.count);
    for (uint32_t i = lattice->sealed_count; i < lattice->declarations.count; i++) {
        DeclarationNode *node = lattice->declarations.items[i];
        if (node->is_recursive &&
            !is_grounded(node->declaration.body, &node->declaration, entered)) {
            node->fault = DECLARATION_EMPTY;
        }
    }
}

static void drop_unsafe_bodies(Lattice *lattice) {
    for (uint32_t i = lattice->sealed_count; i < lattice->declarations.count; i++) {
        DeclarationNode *node = lattice->declarations.items[i];
        if (node->fault != DECLARATION_SOUND || !node->declaration.body) {
            node->declaration.body = lattice->primitives[TYPE_VOID];
        }
    }
}

void lattice_seal(Lattice *lattice) {
    lattice_lock(lattice);
    Arena *scratch = arena_create_like(lattice->arena);
    for (uint32_t i = lattice->sealed_count; i < lattice->declarations.count; i++) {
        DeclarationNode *node = lattice->declarations.items[i];
        node->uses = ARENA_ARRAY(lattice->arena, unsigned, node->declaration.parameters.count);
    }
    drop_unsafe_bodies(lattice);
    find_uses(lattice);
    find_cycles(lattice, scratch);
    find_expanding(lattice, scratch);
    drop_unsafe_bodies(lattice);
    find_empty(lattice, scratch);
    lattice->sealed_count = lattice->declarations.count;
    arena_destroy(scratch);
    lattice_unlock(lattice);
}
