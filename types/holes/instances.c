// The types of declarations, as one use of them sees them.
#include "types/holes/polar.h"

static TypeList types_of_locals(Checker *checker, SyntaxLocalList locals) {
    TypeList types = {0};
    for (uint32_t i = 0; i < locals.count; i++) {
        VECTOR_PUSH(checker->arena, &types, checker_type(checker, locals.items[i]->type));
    }
    return types;
}

const Type *holes_signature(Checker *checker, const SyntaxDeclaration *callable) {
    Lattice *lattice = checker->lattice;
    const Type *result =
        callable->callable.where.count > 0 || callable->kind == SYNTAX_DECLARATION_VARIANT
            ? lattice_primitive(lattice, TYPE_BOOL)
            : lattice_tuple(lattice, types_of_locals(checker, callable->callable.results));
    // A property counts as a function, since only that can be written.
    CallableKind kind =
        callable->kind == SYNTAX_DECLARATION_METHOD ? CALLABLE_METHOD : CALLABLE_FUNCTION;
    return lattice_callable(lattice, kind, types_of_locals(checker, callable->callable.parameters),
                            result);
}

const Type *polar_instantiate(Solver *solver, const SyntaxDeclaration *declaration,
                              const Type *type, SyntaxTypeList written_arguments) {
    TypeList variables = declarations_of(solver->checker, declaration)->variables;
    TypeList arguments = {0};
    for (uint32_t i = 0; i < variables.count; i++) {
        VECTOR_PUSH(solver->arena, &arguments,
                    i < written_arguments.count
                        ? checker_type(solver->checker, written_arguments.items[i])
                        : polar_fresh(solver));
    }
    return lattice_substitute(solver->lattice, type, variables, arguments);
}

const Type *polar_fresh_instance(Solver *solver, const SyntaxDeclaration *declaration) {
    const Declared *declared = declarations_of(solver->checker, declaration);
    const Type *type = lattice_named(solver->lattice, declared->type, declared->variables);
    return polar_instantiate(solver, declaration, type, (SyntaxTypeList){0});
}
