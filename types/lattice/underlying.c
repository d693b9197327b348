// Dropping invariants. A name that is not recursive gives way to its body. A recursive one cannot,
// so each of its instances gets an alias of its own, whose body is the instance's body made bare.
#include "types/lattice/internal.h"

static bool is_bare(Lattice *lattice, const Type *type);

static bool is_bare_rule(Lattice *lattice, Goal goal) {
    const Type *type = goal.source;
    if (type->kind == TYPE_NAMED) {
        return lattice_is_alias(type) && is_bare(lattice, lattice_unfold(lattice, type));
    }
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        if (!is_bare(lattice, lattice_part(type, i))) {
            return false;
        }
    }
    return true;
}

static bool is_bare(Lattice *lattice, const Type *type) {
    return type->kind <= TYPE_INT || type->kind == TYPE_REFERENCE || type->kind == TYPE_CALLABLE ||
           lattice_decide(lattice, (Goal){QUESTION_IS_BARE, type, NULL}, is_bare_rule);
}

static void collect_variables(Lattice *lattice, const Type *type, TypeList *variables) {
    if (!type->has_variables || lattice_node(type)->mark == lattice->mark) {
        return;
    }
    lattice_node(type)->mark = lattice->mark;
    if (type->kind == TYPE_VARIABLE) {
        VECTOR_PUSH(lattice->arena, variables, type);
    }
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        collect_variables(lattice, lattice_part(type, i), variables);
    }
}

// The alias takes the variables of the instance as its parameters, so it can be substituted into.
static const Type *declare_bare_form(Lattice *lattice, const Type *named) {
    const TypeDeclaration *original = named->named.declaration;
    TypeDeclaration *bare =
        lattice_declare(lattice, original->module, original->name, original->span);
    bare->erased_from = original;
    lattice->mark++;
    collect_variables(lattice, named, &bare->parameters);

    DeclarationNode *node = lattice_declaration_node(bare);
    node->origin = named;
    node->is_recursive = true;
    node->uses = ARENA_ARRAY(lattice->arena, unsigned, bare->parameters.count);
    for (uint32_t i = 0; i < bare->parameters.count; i++) {
        node->uses[i] = USE_COVARIANT | USE_CONTRAVARIANT;
    }
    const Type *alias = lattice_named(lattice, bare, bare->parameters);
    lattice_node(named)->underlying = alias; // first, since the body comes back to it
    bare->body = lattice_underlying(lattice, lattice_unfold(lattice, named));
    return alias;
}

static const Type *drop_invariants(Lattice *lattice, const Type *type) {
    if (is_bare(lattice, type)) {
        return type;
    }
    if (type->kind != TYPE_NAMED) {
        return lattice_map_parts(lattice, type, lattice_underlying);
    }
    if (lattice_declaration_node(type->named.declaration)->is_recursive) {
        return declare_bare_form(lattice, type);
    }
    return lattice_underlying(lattice, lattice_unfold(lattice, type));
}

const Type *lattice_underlying(Lattice *lattice, const Type *type) {
    if (type->kind <= TYPE_INT) {
        return type;
    }
    lattice_lock(lattice);
    TypeNode *node = lattice_node(type);
    if (!node->underlying) {
        node->underlying = drop_invariants(lattice, type);
    }
    const Type *underlying = node->underlying;
    lattice_unlock(lattice);
    return underlying;
}
