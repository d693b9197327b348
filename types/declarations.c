// Turns written types into lattice types, and declarations into the shells that bodies refer to.
#include "types/declarations.h"

Declared *declarations_of(const Checker *checker, const SyntaxDeclaration *syntax) {
    return &checker->declared[syntax->index];
}

Declared *declarations_of_type(const Checker *checker, const TypeDeclaration *type) {
    return map_get(&checker->declared_types, type);
}

// ---- Written types

static bool resolve_types(Checker *checker, SyntaxTypeList written, TypeList *types) {
    for (uint32_t i = 0; i < written.count; i++) {
        const Type *type = checker_type(checker, written.items[i]);
        if (!type) {
            return false;
        }
        VECTOR_PUSH(checker->arena, types, type);
    }
    return true;
}

static const Type *resolve_record(Checker *checker, const SyntaxType *written) {
    FieldList fields = {0};
    for (uint32_t i = 0; i < written->record.fields.count; i++) {
        const SyntaxField *field = &written->record.fields.items[i];
        const Type *type = checker_type(checker, field->type);
        if (!type) {
            return NULL;
        }
        VECTOR_PUSH(checker->arena, &fields, (Field){field->name, type});
    }
    return lattice_record(checker->lattice, fields, written->record.is_open);
}

static const Type *resolve_callable(Checker *checker, const SyntaxType *written) {
    TypeList parameters = {0};
    const Type *result = written->callable.result ? checker_type(checker, written->callable.result)
                                                  : checker->primitives[TYPE_VOID];
    if (!result || !resolve_types(checker, written->callable.parameters, &parameters)) {
        return NULL;
    }
    CallableKind kind = written->callable.is_method ? CALLABLE_METHOD : CALLABLE_FUNCTION;
    return lattice_callable(checker->lattice, kind, parameters, result);
}

static const Type *resolve_named(Checker *checker, const SyntaxType *written) {
    if (!written->named.declaration) {
        return NULL;
    }
    const Declared *declared = declarations_of(checker, written->named.declaration);
    TypeList arguments = {0};
    if (declared->is_broken || !resolve_types(checker, written->named.arguments, &arguments)) {
        return NULL;
    }
    return lattice_named(checker->lattice, declared->type, arguments);
}

const Type *checker_type(Checker *checker, const SyntaxType *written) {
    TypeList members = {0};
    const Type *element = NULL;
    switch (written->kind) {
    case SYNTAX_TYPE_NULL:
        return checker->primitives[TYPE_NULL];
    case SYNTAX_TYPE_BOOL:
        return checker->primitives[TYPE_BOOL];
    case SYNTAX_TYPE_BYTE:
        return checker->primitives[TYPE_BYTE];
    case SYNTAX_TYPE_INT:
        return checker->primitives[TYPE_INT];
    case SYNTAX_TYPE_ARRAY:
        element = checker_type(checker, written->element);
        return element ? lattice_array(checker->lattice, element) : NULL;
    case SYNTAX_TYPE_REFERENCE:
        element = checker_type(checker, written->element);
        return element ? lattice_reference(checker->lattice, element) : NULL;
    case SYNTAX_TYPE_RECORD:
        return resolve_record(checker, written);
    case SYNTAX_TYPE_TUPLE:
        return resolve_types(checker, written->members, &members)
                   ? lattice_tuple(checker->lattice, members)
                   : NULL;
    case SYNTAX_TYPE_UNION:
        return resolve_types(checker, written->members, &members)
                   ? lattice_union(checker->lattice, members)
                   : NULL;
    case SYNTAX_TYPE_CALLABLE:
        return resolve_callable(checker, written);
    case SYNTAX_TYPE_NAMED:
        return resolve_named(checker, written);
    case SYNTAX_TYPE_VARIABLE:
        return declarations_of(checker, written->variable->owner)
            ->variables.items[written->variable->index];
    case SYNTAX_TYPE_HOLE:
        return map_get(&checker->holes, written);
    }
    return NULL;
}

// ---- Named types

static void declare(Checker *checker, const SyntaxDeclaration *syntax) {
    Declared *declared = declarations_of(checker, syntax);
    declared->syntax = syntax;
    for (uint32_t i = 0; i < syntax->template_variables.count; i++) {
        VECTOR_PUSH(checker->arena, &declared->variables,
                    lattice_variable(checker->lattice, syntax->template_variables.items[i]->name));
    }
    if (syntax->kind != SYNTAX_DECLARATION_TYPE) {
        return;
    }
    declared->type =
        lattice_declare(checker->lattice, syntax->module->path, syntax->name, syntax->name_span);
    declared->type->parameters = declared->variables;
    declared->type->is_constrained = syntax->type.where.count > 0;
    declared->type->tests_parameters = parameter_tests_find(checker, syntax);
    map_put(checker->arena, &checker->declared_types, declared->type, declared);
    VECTOR_PUSH(checker->arena, &checker->program->types, declared->type);
}

// Resolves the body of each type that is not broken. Returns whether that broke another.
static bool resolve_bodies(Checker *checker) {
    bool broke_one = false;
    for (uint32_t i = 0; i < checker->syntax->declarations.count; i++) {
        Declared *declared = &checker->declared[i];
        if (!declared->type || declared->is_broken) {
            continue;
        }
        const Type *body = checker_type(checker, declared->syntax->type.binder->type);
        declared->is_broken = !body;
        broke_one |= !body;
        if (!declared->type->body) {
            declared->type->body = body ? body : checker->primitives[TYPE_NULL];
        }
    }
    return broke_one;
}

static void report_fault(Checker *checker, Declared *declared) {
    const char *name = declared->syntax->name->text;
    Span span = declared->syntax->name_span;
    Diagnostics *diagnostics = checker->diagnostics;
    Diagnostic *error = NULL;
    switch (lattice_fault(checker->lattice, declared->type)) {
    case DECLARATION_SOUND:
        return;
    case DECLARATION_EMPTY:
        error = diagnostics_error(diagnostics, CODE_EMPTY_TYPE, span,
                                  "the type `%s` is made of nothing but itself", name);
        diagnostics_note(diagnostics, error, "give the recursion an end, as in `null|%s`", name);
        break;
    case DECLARATION_CONTRACTIVE:
        error = diagnostics_error(diagnostics, CODE_EMPTY_TYPE, span,
                                  "the type `%s` is a member of itself", name);
        diagnostics_note(diagnostics, error,
                         "a type may mention itself only inside a record, array or the like");
        break;
    case DECLARATION_EXPANDING:
        diagnostics_error(diagnostics, CODE_LIMIT_EXCEEDED, span,
                          "the type `%s` mentions itself with ever larger arguments", name);
        break;
    }
    declared->is_broken = true;
}

static void split_conjuncts(Checker *checker, Declared *declared, const SyntaxExpr *clause) {
    if (clause->kind == SYNTAX_EXPR_BINARY && clause->binary.op == SYNTAX_OP_AND) {
        split_conjuncts(checker, declared, clause->binary.left);
        split_conjuncts(checker, declared, clause->binary.right);
    } else {
        VECTOR_PUSH(checker->arena, &declared->conjuncts, clause);
    }
}

static void declare_invariants(Checker *checker, Declared *declared) {
    SyntaxExprList where = declared->syntax->type.where;
    for (uint32_t i = 0; i < where.count; i++) {
        split_conjuncts(checker, declared, where.items[i]);
    }

    FunctionList *invariants = ARENA_NEW(checker->arena, FunctionList);
    for (uint32_t i = 0; i < declared->conjuncts.count; i++) {
        Function *function =
            declarations_new_function(checker, declared, FUNCTION_INVARIANT, ROLE_DECLARED);
        function->span = declared->conjuncts.items[i]->span;
        function->result_type = checker->primitives[TYPE_BOOL];
        function->constrains = declared->type;
        function->conjunct = i;
        VECTOR_PUSH(checker->arena, invariants, function);
    }
    map_put(checker->arena, &checker->program->invariants, declared->type, invariants);
}

void declarations_define_types(Checker *checker) {
    SyntaxDeclarationList all = checker->syntax->declarations;
    checker->declared = ARENA_ARRAY(checker->arena, Declared, all.count);
    for (uint32_t i = 0; i < all.count; i++) {
        declare(checker, all.items[i]);
    }
    resolve_bodies(checker);
    for (uint32_t i = 0; i < all.count; i++) {
        Declared *declared = &checker->declared[i];
        if (declared->type && declared->type->is_constrained && !declared->is_broken) {
            declared->type->invariant_key = invariant_key(checker, declared);
        }
    }
    lattice_seal(checker->lattice);
    bool has_broken = false;
    for (uint32_t i = 0; i < all.count; i++) {
        Declared *declared = &checker->declared[i];
        if (declared->type && !declared->is_broken) {
            report_fault(checker, declared);
        }
        has_broken |= declared->is_broken;
    }
    // A type that mentions a broken one is broken too.
    while (has_broken) {
        has_broken = resolve_bodies(checker);
    }
    for (uint32_t i = 0; i < all.count; i++) {
        Declared *declared = &checker->declared[i];
        if (declared->type && declared->type->is_constrained && !declared->is_broken) {
            declare_invariants(checker, declared);
        }
    }
}

// ---- Signatures

Function *declarations_new_function(Checker *checker, const Declared *owner, FunctionKind kind,
                                    Role role) {
    Function *function = ARENA_NEW(checker->arena, Function);
    function->kind = kind;
    function->role = role;
    function->module = owner->syntax->module->path;
    function->name = owner->syntax->name;
    function->span = owner->syntax->span;
    function->is_unsafe = owner->syntax->modifiers.is_unsafe;
    function->type_parameters = owner->variables;
    return function;
}

static Variable *new_variable(Checker *checker, const Name *name, const Type *type, Span span) {
    Variable *variable = ARENA_NEW(checker->arena, Variable);
    *variable = (Variable){.name = name, .type = type, .span = span};
    return variable;
}

static FunctionKind function_kind(SyntaxDeclarationKind kind) {
    return kind == SYNTAX_DECLARATION_METHOD     ? FUNCTION_METHOD
           : kind == SYNTAX_DECLARATION_PROPERTY ? FUNCTION_PROPERTY
           : kind == SYNTAX_DECLARATION_VARIANT  ? FUNCTION_VARIANT
                                                 : FUNCTION_PURE;
}

static const Type *result_type(Checker *checker, const SyntaxDeclaration *syntax) {
    bool is_predicate = syntax->kind == SYNTAX_DECLARATION_VARIANT ||
                        (syntax->kind == SYNTAX_DECLARATION_PROPERTY && !syntax->callable.has_body);
    if (is_predicate && syntax->callable.results.count == 0) {
        return checker->primitives[TYPE_BOOL];
    }
    TypeList results = {0};
    for (uint32_t i = 0; i < syntax->callable.results.count; i++) {
        const Type *type = checker_type(checker, syntax->callable.results.items[i]->type);
        if (!type) {
            return NULL;
        }
        VECTOR_PUSH(checker->arena, &results, type);
    }
    return lattice_tuple(checker->lattice, results);
}

static void test_if_volatile(Checker *checker, Contract *contract, Variable *variable) {
    if (declarations_is_volatile(checker, variable->type)) {
        VECTOR_PUSH(checker->arena, contract,
                    (ContractClause){.span = variable->span, .tested = variable});
    }
}

static void add_clauses(Checker *checker, Contract *contract, SyntaxExprList clauses) {
    for (uint32_t i = 0; i < clauses.count; i++) {
        VECTOR_PUSH(checker->arena, contract,
                    (ContractClause){clauses.items[i]->span, clauses.items[i], NULL});
    }
}

static void declare_callable(Checker *checker, Declared *declared) {
    const SyntaxDeclaration *syntax = declared->syntax;
    Function *function =
        declarations_new_function(checker, declared, function_kind(syntax->kind), ROLE_DECLARED);
    declared->function = function;
    function->is_public = syntax->modifiers.is_public;
    function->is_export = syntax->modifiers.is_export;
    function->is_native = syntax->modifiers.is_native && !syntax->callable.has_body &&
                          function->kind <= FUNCTION_METHOD;

    for (uint32_t i = 0; i < syntax->callable.parameters.count; i++) {
        const SyntaxLocal *local = syntax->callable.parameters.items[i];
        Variable *parameter =
            new_variable(checker, local->name, checker_type(checker, local->type), local->span);
        declared->is_broken |= !parameter->type;
        VECTOR_PUSH(checker->arena, &function->parameters, parameter);
        test_if_volatile(checker, &declared->preconditions, parameter);
    }
    function->result_type = result_type(checker, syntax);
    declared->is_broken |= !function->result_type;

    SyntaxLocalList results = syntax->callable.results;
    if (function->result_type != checker->primitives[TYPE_VOID]) {
        function->result = new_variable(checker, results.count == 1 ? results.items[0]->name : NULL,
                                        function->result_type,
                                        results.count ? results.items[0]->span : syntax->span);
        test_if_volatile(checker, &declared->postconditions, function->result);
    }
    add_clauses(checker, &declared->preconditions, syntax->callable.preconditions);
    add_clauses(checker, &declared->postconditions, syntax->callable.postconditions);
    if (!declared->is_broken) {
        declared->signature = core_signature(checker->program, function);
    }
}

static void declare_static(Checker *checker, Declared *declared) {
    const SyntaxDeclaration *syntax = declared->syntax;
    Static *global = ARENA_NEW(checker->arena, Static);
    *global = (Static){
        .index = checker->program->statics.count,
        .module = syntax->module->path,
        .name = syntax->name,
        .span = syntax->span,
        .type = checker_type(checker, syntax->variable.type),
        .is_final = syntax->modifiers.is_final,
        .is_unsafe = syntax->modifiers.is_unsafe,
        .initialiser =
            declarations_new_function(checker, declared, FUNCTION_INITIALISER, ROLE_DECLARED),
    };
    global->initialiser->result_type = global->type;
    global->initialiser->result = new_variable(checker, NULL, global->type, syntax->span);
    declared->global = global;
    declared->is_broken = !global->type;
    VECTOR_PUSH(checker->arena, &checker->program->statics, global);
}

void declarations_define_signatures(Checker *checker) {
    for (uint32_t i = 0; i < checker->syntax->declarations.count; i++) {
        Declared *declared = &checker->declared[i];
        if (declared->syntax->kind == SYNTAX_DECLARATION_STATIC) {
            declare_static(checker, declared);
        } else if (declared->syntax->kind != SYNTAX_DECLARATION_TYPE) {
            declare_callable(checker, declared);
        }
    }
}
