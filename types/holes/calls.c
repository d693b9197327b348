// The constraints of calls. A callee whose holes are filled is instantiated afresh at each use;
// one in the group being solved is not, so its unknowns hear from every recursive call.
//
// An overloaded name waits until the whole group has been read. Then the uses that only one
// overload fits are settled first, since each may settle others.
#include "types/holes/sketch.h"

static TypeList argument_types(Sketch *sketch, SyntaxExprList arguments) {
    TypeList types = {0};
    for (uint32_t i = 0; i < arguments.count; i++) {
        VECTOR_PUSH(sketch->arena, &types, sketch_type(sketch, arguments.items[i]));
    }
    return types;
}

static const Type *apply(Sketch *sketch, const Type *signature, TypeList types,
                         SyntaxExprList arguments) {
    for (uint32_t i = 0; i < types.count; i++) {
        sketch_flow(sketch, types.items[i], signature->callable.parameters.items[i],
                    arguments.items[i]->span);
    }
    return signature->callable.result;
}

static const Type *instance_of(Sketch *sketch, const SyntaxExpr *expr,
                               const SyntaxDeclaration *callee) {
    Solver *solver = sketch->solver;
    const Type *signature = holes_signature(solver->checker, callee);
    if (polar_is_open(solver, signature)) {
        return signature;
    }
    return polar_instantiate(solver, callee, signature,
                             expr->kind == SYNTAX_EXPR_CALL ? expr->call.type_arguments
                                                            : (SyntaxTypeList){0});
}

static const Type *use_callee(Sketch *sketch, const Overload *use,
                              const SyntaxDeclaration *callee) {
    const Type *signature = instance_of(sketch, use->expr, callee);
    return use->expr->kind == SYNTAX_EXPR_CALL
               ? apply(sketch, signature, use->arguments, use->expr->call.arguments)
               : signature;
}

static bool has_written_parameters(Sketch *sketch, const SyntaxExpr *expr,
                                   const SyntaxDeclaration *callee) {
    SyntaxLocalList parameters = callee->callable.parameters;
    if (expr->kind == SYNTAX_EXPR_CALL) {
        return parameters.count == expr->call.arguments.count;
    }
    if (!expr->address.has_parameters) {
        return true;
    }
    bool matches = parameters.count == expr->address.parameters.count;
    for (uint32_t i = 0; matches && i < parameters.count; i++) {
        const Type *declared = sketch_declared(sketch, parameters.items[i]);
        const Type *written =
            checker_type(sketch->solver->checker, expr->address.parameters.items[i]);
        matches = declared->has_variables || lattice_equivalent(sketch->lattice, declared, written);
    }
    return matches;
}

const Type *sketch_named_callee(Sketch *sketch, const SyntaxExpr *expr) {
    bool is_call = expr->kind == SYNTAX_EXPR_CALL;
    SyntaxDeclarationList named =
        is_call ? expr->call.callee.candidates : expr->address.callee.candidates;
    Overload use = {.expr = expr};
    if (is_call) {
        use.arguments = argument_types(sketch, expr->call.arguments);
    }
    for (uint32_t i = 0; i < named.count; i++) {
        if (has_written_parameters(sketch, expr, named.items[i])) {
            VECTOR_PUSH(sketch->arena, &use.candidates, named.items[i]);
            sketch->has_effects |= is_call && named.items[i]->kind == SYNTAX_DECLARATION_METHOD;
        }
    }
    if (use.candidates.count == 1) {
        return use_callee(sketch, &use, use.candidates.items[0]);
    }
    use.type = polar_fresh(sketch->solver);
    if (use.candidates.count > 0) {
        VECTOR_PUSH(sketch->arena, &sketch->overloads, use);
    }
    return use.type;
}

const Type *sketch_indirect_call(Sketch *sketch, const SyntaxExpr *call, bool uses_result) {
    Lattice *lattice = sketch->lattice;
    const SyntaxExpr *callee = call->indirect_call.callee;
    const Type *type = sketch_type(sketch, callee);
    TypeList arguments = argument_types(sketch, call->indirect_call.arguments);
    const Type *signature = lattice_shape(lattice, type);
    if (signature->kind == TYPE_CALLABLE &&
        signature->callable.parameters.count == arguments.count) {
        sketch->has_effects |= signature->callable.kind == CALLABLE_METHOD;
        return apply(sketch, signature, arguments, call->indirect_call.arguments);
    }
    // A method may call anything, and a call whose result is dropped asks for none.
    bool is_in_method = sketch->declaration->kind == SYNTAX_DECLARATION_METHOD;
    const Type *result = uses_result || !is_in_method ? polar_fresh(sketch->solver)
                                                      : lattice_primitive(lattice, TYPE_VOID);
    CallableKind kind = is_in_method ? CALLABLE_METHOD : CALLABLE_FUNCTION;
    sketch_flow(sketch, type, lattice_callable(lattice, kind, arguments, result), callee->span);
    return result;
}

static bool could_use(Sketch *sketch, const Overload *use, const SyntaxDeclaration *callee,
                      Relation worst) {
    Solver *solver = sketch->solver;
    const Type *type = instance_of(sketch, use->expr, callee);
    for (uint32_t i = 0; i < use->arguments.count; i++) {
        if (!polar_could_flow(solver, use->arguments.items[i], type->callable.parameters.items[i],
                              worst)) {
            return false;
        }
        // An argument with no values yet must at least suit its other uses.
        const Unknown *unknown = polar_unknown(solver, use->arguments.items[i]);
        if (unknown && unknown->lower.count == 0 && worst < RELATION_CONSTRAINT &&
            !polar_could_flow(solver, type->callable.parameters.items[i], unknown->variable,
                              worst)) {
            return false;
        }
    }
    return polar_could_flow(solver,
                            use->expr->kind == SYNTAX_EXPR_CALL ? type->callable.result : type,
                            use->type, RELATION_CONSTRAINT);
}

static const Type *parameters_of(Sketch *sketch, const SyntaxDeclaration *callee) {
    const Type *signature = holes_signature(sketch->solver->checker, callee);
    return lattice_tuple(sketch->lattice, signature->callable.parameters);
}

// The most specific overload that fits, and how many do. One that needs no cast is preferred.
static const SyntaxDeclaration *best_overload(Sketch *sketch, const Overload *use,
                                              uint32_t *count) {
    const SyntaxDeclaration *best = NULL;
    for (Relation worst = RELATION_COERCION; worst <= RELATION_CONSTRAINT && !best; worst++) {
        for (uint32_t i = 0; i < use->candidates.count; i++) {
            const SyntaxDeclaration *callee = use->candidates.items[i];
            if (could_use(sketch, use, callee, worst)) {
                ++*count;
                bool is_narrower =
                    !best || lattice_is_subtype(sketch->lattice, parameters_of(sketch, callee),
                                                parameters_of(sketch, best));
                best = is_narrower ? callee : best;
            }
        }
    }
    return best ? best : use->candidates.items[0];
}

// Settles every waiting use that has one answer; or, if `guesses`, the first of any sort.
static bool settle(Sketch *sketch, bool guesses) {
    bool has_settled = false;
    for (uint32_t i = 0; i < sketch->overloads.count && !(guesses && has_settled); i++) {
        Overload *use = &sketch->overloads.items[i];
        uint32_t count = 0;
        const SyntaxDeclaration *callee =
            use->candidates.count > 0 ? best_overload(sketch, use, &count) : NULL;
        if (callee && (guesses || count == 1)) {
            sketch_flow(sketch, use_callee(sketch, use, callee), use->type, use->expr->span);
            use->candidates.count = 0;
            has_settled = true;
        }
    }
    return has_settled;
}

void sketch_resolve_overloads(Sketch *sketch) {
    while (settle(sketch, false) || settle(sketch, true)) {
    }
}
