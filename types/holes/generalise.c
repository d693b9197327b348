// From solutions to syntax. A variable that was left free becomes a template parameter of each
// declaration whose signature has it. One that only a local has is never looked at, and is `int`.
//
// Before that, variables that are only ever given out together are merged, since no caller could
// tell them apart: `<A, B>(A, B)->(A|B)` says no more than `<A>(A, A)->(A)`.
#include "base/text.h"
#include "types/holes/polar.h"

enum { LETTERS = 26 };

typedef struct {
    Solver *solver;
    Checker *checker;
    TypeList merged; // for each free variable, the one that stands for it
    // For the declaration in hand:
    SyntaxDeclaration *owner;
    Map variables; // from a lattice variable to its SyntaxTemplateVariable
} Writer;

static bool is_member(const Type *site, const Type *variable) {
    for (uint32_t i = 0; site->kind == TYPE_UNION && i < site->members.count; i++) {
        if (site->members.items[i] == variable) {
            return true;
        }
    }
    return site == variable;
}

// The places where a signature gives values out: whole unions, and variables outside unions.
static void collect_outputs(Solver *solver, const Type *type, Variance variance, TypeList *sites) {
    if (variance & VARIANCE_WITH && (type->kind == TYPE_UNION || type->kind == TYPE_VARIABLE)) {
        VECTOR_PUSH(solver->arena, sites, type);
    }
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        const Type *part = lattice_part(type, i);
        Variance inner = lattice_part_variance(type, i);
        if (inner != VARIANCE_FIXED && variance != VARIANCE_FIXED) {
            inner = inner == variance ? VARIANCE_WITH : VARIANCE_AGAINST;
        } else {
            inner = VARIANCE_FIXED;
        }
        if (type->kind != TYPE_UNION || part->kind != TYPE_VARIABLE) {
            collect_outputs(solver, part, inner, sites);
        }
    }
}

static bool always_occur_together(TypeList sites, const Type *left, const Type *right) {
    bool occurs = false;
    for (uint32_t i = 0; i < sites.count; i++) {
        if (is_member(sites.items[i], left) != is_member(sites.items[i], right)) {
            return false;
        }
        occurs |= is_member(sites.items[i], left);
    }
    return occurs;
}

static TypeList merge_variables(Solver *solver, SyntaxDeclarationList group) {
    TypeList sites = {0};
    for (uint32_t i = 0; i < group.count; i++) {
        if (syntax_is_callable(group.items[i])) {
            const Type *signature = holes_signature(solver->checker, group.items[i]);
            collect_outputs(solver, polar_read(solver, signature), VARIANCE_WITH, &sites);
        }
    }
    TypeList free = solver->free_variables;
    TypeList merged = {0};
    for (uint32_t i = 0; i < free.count; i++) {
        uint32_t first = 0;
        while (first < i && !always_occur_together(sites, free.items[first], free.items[i])) {
            first++;
        }
        VECTOR_PUSH(solver->arena, &merged, free.items[first]);
    }
    return merged;
}

static const Type *final_type(Writer *writer, const Type *type) {
    Solver *solver = writer->solver;
    return lattice_simplify(solver->lattice,
                            lattice_substitute(solver->lattice, polar_read(solver, type),
                                               solver->free_variables, writer->merged));
}

static bool is_taken(const Writer *writer, const Name *name) {
    SyntaxTemplate variables = writer->owner->template_variables;
    for (uint32_t i = 0; i < variables.count; i++) {
        if (variables.items[i]->name == name) {
            return true;
        }
    }
    for (uint32_t i = 0; i < writer->owner->locals.count; i++) {
        if (writer->owner->locals.items[i]->name == name) {
            return true;
        }
    }
    const Program *program = writer->checker->program;
    for (uint32_t i = 0; i < program->types.count; i++) {
        if (program->types.items[i]->name == name) {
            return true;
        }
    }
    return false;
}

// A, B, and so on to Z; then A1, B1. It hides nothing, so it can be written into the source.
static const Name *unused_name(const Writer *writer) {
    for (uint32_t number = 0;; number++) {
        Text text = {.arena = writer->solver->arena};
        text_append_char(&text, (char)('A' + number % LETTERS));
        if (number >= LETTERS) {
            text_format(&text, "%u", number / LETTERS);
        }
        const Name *name = name_of(writer->checker->names, text_string(&text));
        if (!is_taken(writer, name)) {
            return name;
        }
    }
}

static void add_parameters(Writer *writer, const Type *type) {
    if (type->kind == TYPE_VARIABLE && !map_get(&writer->variables, type)) {
        SyntaxDeclaration *owner = writer->owner;
        SyntaxTemplateVariable *variable =
            ARENA_NEW(writer->checker->arena, SyntaxTemplateVariable);
        *variable = (SyntaxTemplateVariable){
            .name = unused_name(writer), .index = owner->template_variables.count, .owner = owner};
        VECTOR_PUSH(writer->checker->arena, &owner->template_variables, variable);
        VECTOR_PUSH(writer->checker->arena, &declarations_of(writer->checker, owner)->variables,
                    lattice_variable(writer->solver->lattice, variable->name));
        map_put(writer->solver->arena, &writer->variables, type, variable);
    }
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        add_parameters(writer, lattice_part(type, i));
    }
}

// Replaces what has no spelling in the declaration in hand.
static const Type *made_writable(Writer *writer, const Type *type) {
    Lattice *lattice = writer->solver->lattice;
    if (type->kind == TYPE_VOID ||
        (type->kind == TYPE_VARIABLE && !map_get(&writer->variables, type))) {
        return lattice_primitive(lattice, TYPE_INT);
    }
    const Type **parts = ARENA_ARRAY(writer->solver->arena, const Type *, lattice_part_count(type));
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        const Type *part = lattice_part(type, i);
        bool is_no_result = type->kind == TYPE_CALLABLE && part->kind == TYPE_VOID;
        parts[i] = is_no_result ? part : made_writable(writer, part);
    }
    return lattice_with_parts(lattice, type, parts);
}

static SyntaxType *write_type(Writer *writer, const Type *type, Span span);

static SyntaxTypeList write_list(Writer *writer, TypeList types, Span span) {
    SyntaxTypeList list = {0};
    for (uint32_t i = 0; i < types.count; i++) {
        VECTOR_PUSH(writer->checker->arena, &list, write_type(writer, types.items[i], span));
    }
    return list;
}

static SyntaxType *write_type(Writer *writer, const Type *type, Span span) {
    static const SyntaxTypeKind kinds[] = {
        [TYPE_NULL] = SYNTAX_TYPE_NULL,           [TYPE_BOOL] = SYNTAX_TYPE_BOOL,
        [TYPE_BYTE] = SYNTAX_TYPE_BYTE,           [TYPE_INT] = SYNTAX_TYPE_INT,
        [TYPE_ARRAY] = SYNTAX_TYPE_ARRAY,         [TYPE_RECORD] = SYNTAX_TYPE_RECORD,
        [TYPE_TUPLE] = SYNTAX_TYPE_TUPLE,         [TYPE_UNION] = SYNTAX_TYPE_UNION,
        [TYPE_REFERENCE] = SYNTAX_TYPE_REFERENCE, [TYPE_CALLABLE] = SYNTAX_TYPE_CALLABLE,
        [TYPE_NAMED] = SYNTAX_TYPE_NAMED,         [TYPE_VARIABLE] = SYNTAX_TYPE_VARIABLE};
    SyntaxType *syntax = ARENA_NEW(writer->checker->arena, SyntaxType);
    *syntax = (SyntaxType){.kind = kinds[type->kind], .span = span, .outer_span = span};
    if (type->kind == TYPE_ARRAY || type->kind == TYPE_REFERENCE) {
        syntax->element = write_type(writer, type->element, span);
    } else if (type->kind == TYPE_TUPLE || type->kind == TYPE_UNION) {
        syntax->members = write_list(writer, type->members, span);
    } else if (type->kind == TYPE_RECORD) {
        syntax->record.fields = (SyntaxFieldList){0};
        syntax->record.is_open = type->record.is_open;
        for (uint32_t i = 0; i < type->record.fields.count; i++) {
            Field field = type->record.fields.items[i];
            VECTOR_PUSH(writer->checker->arena, &syntax->record.fields,
                        (SyntaxField){field.name, span, write_type(writer, field.type, span)});
        }
    } else if (type->kind == TYPE_CALLABLE) {
        const Type *result = type->callable.result;
        syntax->callable.is_method = type->callable.kind == CALLABLE_METHOD;
        syntax->callable.parameters = write_list(writer, type->callable.parameters, span);
        syntax->callable.result =
            result->kind == TYPE_VOID ? NULL : write_type(writer, result, span);
    } else if (type->kind == TYPE_NAMED) {
        syntax->named.path = (SyntaxPath){.name = type->named.declaration->name, .span = span};
        syntax->named.declaration =
            (SyntaxDeclaration *)declarations_of_type(writer->checker, type->named.declaration)
                ->syntax;
        syntax->named.arguments = write_list(writer, type->named.arguments, span);
    } else if (type->kind == TYPE_VARIABLE) {
        syntax->variable = map_get(&writer->variables, type);
    }
    return syntax;
}

static void write_declaration(Writer *writer, SyntaxDeclaration *owner, HoleList holes) {
    writer->owner = owner;
    writer->variables = (Map){0};
    for (uint32_t i = 0; i < owner->template_variables.count; i++) {
        map_put(writer->solver->arena, &writer->variables,
                declarations_of(writer->checker, owner)->variables.items[i],
                owner->template_variables.items[i]);
    }
    if (syntax_is_callable(owner)) {
        add_parameters(writer, final_type(writer, holes_signature(writer->checker, owner)));
    }
    for (uint32_t i = 0; i < holes.count; i++) {
        SyntaxType *syntax = holes.items[i]->syntax;
        if (holes.items[i]->owner == owner) {
            const Type *type = final_type(writer, checker_type(writer->checker, syntax));
            type = lattice_simplify(writer->solver->lattice, made_writable(writer, type));
            Span outer_span = syntax->outer_span;
            *syntax = *write_type(writer, type, syntax->span);
            syntax->outer_span = outer_span;
        }
    }
}

void polar_write_back(Solver *solver, SyntaxDeclarationList group, HoleList holes) {
    Writer writer = {.solver = solver, .checker = solver->checker};
    writer.merged = merge_variables(solver, group);
    for (uint32_t i = 0; i < group.count; i++) {
        write_declaration(&writer, group.items[i], holes);
    }
}
