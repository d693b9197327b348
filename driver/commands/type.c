// `type`: questions to the subtyping lattice. One table gives each query its operands and its
// answer.
#include <stdio.h>
#include <string.h>

#include "driver/commands/commands.h"
#include "driver/query/query.h"
#include "driver/report/report.h"

#define QUERY_NAMES "sub, equal, join, meet, minus, supertypes, common or of"

enum { ANY_NUMBER = -1 };

static void print_types(Query *query, TypeList types) {
    for (uint32_t i = 0; i < types.count; i++) {
        puts(query_show(query, types.items[i]));
    }
}

static ExitStatus answer_sub(Query *query) {
    static const char *const words[] = {[RELATION_SUBTYPE] = "subtype",
                                        [RELATION_COERCION] = "coercion",
                                        [RELATION_CONSTRAINT] = "cast",
                                        [RELATION_TEST] = "cast",
                                        [RELATION_UNRELATED] = "unrelated"};
    const Type *source = query->types.items[0];
    const Type *target = query->types.items[1];
    Relation relation = lattice_relate(query->lattice, source, target);
    puts(words[relation]);
    report_line(query->arena, "%s", lattice_explain(query->lattice, query->arena, source, target));
    bool is_cast = relation == RELATION_CONSTRAINT || relation == RELATION_TEST;
    ExitStatus status = is_cast ? query_prove_cast(query) : EXIT_FINE;
    return status == EXIT_FINE && relation != RELATION_SUBTYPE ? EXIT_PROGRAM : status;
}

static ExitStatus answer_equal(Query *query) {
    for (uint32_t i = 0; i < 2; i++) {
        const Type *source = query->types.items[i];
        const Type *target = query->types.items[1 - i];
        if (!lattice_is_subtype(query->lattice, source, target)) {
            puts("different");
            report_line(query->arena, "%s",
                        lattice_explain(query->lattice, query->arena, source, target));
            return EXIT_PROGRAM;
        }
    }
    puts("equal");
    return EXIT_FINE;
}

static const Type *fold(const Query *query,
                        const Type *(*combine)(Lattice *, const Type *, const Type *)) {
    const Type *result = lattice_simplify(query->lattice, query->types.items[0]);
    for (uint32_t i = 1; i < query->types.count; i++) {
        result = combine(query->lattice, result, query->types.items[i]);
    }
    return result;
}

static ExitStatus answer_join(Query *query) {
    puts(query_show(query, fold(query, lattice_join)));
    return EXIT_FINE;
}

// The meet of recursive types can only be written if it has been declared, so those are added.
static ExitStatus answer_meet(Query *query) {
    const Type *meet = fold(query, lattice_meet);
    TypeList declared = query_declared_types(query, false);
    for (uint32_t i = 0; i < declared.count; i++) {
        bool adds = !lattice_is_subtype(query->lattice, declared.items[i], meet);
        for (uint32_t j = 0; j < query->types.count && adds; j++) {
            adds = lattice_is_subtype(query->lattice, declared.items[i], query->types.items[j]);
        }
        meet = adds ? lattice_join(query->lattice, meet, declared.items[i]) : meet;
    }
    puts(query_show(query, meet));
    return EXIT_FINE;
}

static ExitStatus answer_minus(Query *query) {
    puts(query_show(query, fold(query, lattice_minus)));
    return EXIT_FINE;
}

static ExitStatus answer_supertypes(Query *query) {
    if (query->types.count == 0) {
        query_draw(query, query_declared_types(query, true));
        return EXIT_FINE;
    }
    const Type *type = query->types.items[0];
    TypeList above =
        lattice_supertypes(query->lattice, query->arena, type, query_declared_types(query, false));
    if (query->compilation->options->wants_dot) {
        VECTOR_PUSH(query->arena, &above, type);
        query_draw(query, above);
    } else {
        print_types(query, above);
    }
    return EXIT_FINE;
}

static ExitStatus answer_common(Query *query) {
    print_types(query, lattice_common(query->lattice, query->arena, query->types,
                                      query_declared_types(query, false)));
    return EXIT_FINE;
}

// `name`, `module::name`, or the same with the whole package.
static bool is_called(Arena *arena, const SyntaxDeclaration *declaration, const char *word) {
    const SyntaxModule *module = declaration->module;
    const char *name = declaration->name->text;
    return (!module->source->is_library && strcmp(word, name) == 0) ||
           strcmp(word, arena_format(arena, "%s::%s", module->base_name->text, name)) == 0 ||
           strcmp(word, arena_format(arena, "%s::%s", module->path->text, name)) == 0;
}

static void print_signature(Query *query, const SyntaxDeclaration *declaration) {
    const Function *function = checker_function(query->compilation->checker, declaration);
    Speller speller = {.compilation = query->compilation, .module = declaration->module};
    const char *signature =
        spelling_of(&speller, core_signature(query->compilation->program, function));
    int keyword_length = (int)strcspn(signature, "(");
    printf("%.*s", keyword_length, signature);
    for (uint32_t i = 0; i < function->type_parameters.count; i++) {
        printf("%s%s", i == 0 ? "<" : ", ", function->type_parameters.items[i]->variable->text);
    }
    printf("%s%s\n", function->type_parameters.count > 0 ? ">" : "", signature + keyword_length);
}

static ExitStatus answer_of(Query *query) {
    SyntaxDeclarationList declarations = query->compilation->syntax->declarations;
    bool is_found = false;
    for (uint32_t i = 0; i < declarations.count; i++) {
        const SyntaxDeclaration *declaration = declarations.items[i];
        if (syntax_is_callable(declaration) &&
            is_called(query->arena, declaration, query->words.items[0])) {
            print_signature(query, declaration);
            is_found = true;
        }
    }
    return is_found
               ? EXIT_FINE
               : status_fail(query->arena, EXIT_USAGE, "the program has no function or method `%s`",
                             query->words.items[0]);
}

typedef struct {
    const char *name;
    ExitStatus (*answer)(Query *query);
    int operand_count; // ANY_NUMBER means one or more
    const char *operands;
} QueryKind;

static const QueryKind kinds[] = {
    {"sub", answer_sub, 2, "two types"},
    {"equal", answer_equal, 2, "two types"},
    {"join", answer_join, ANY_NUMBER, "one or more types"},
    {"meet", answer_meet, ANY_NUMBER, "one or more types"},
    {"minus", answer_minus, 2, "two types"},
    {"supertypes", answer_supertypes, 1, "one type, or `--dot`"},
    {"common", answer_common, ANY_NUMBER, "one or more types"},
    {"of", answer_of, 1, "the name of a function or method"},
};

static ExitStatus ask(Query *query, const QueryKind *kind) {
    bool draws = query->compilation->options->wants_dot;
    int count = (int)query->words.count;
    if (draws && kind->answer != answer_supertypes) {
        return status_fail(query->arena, EXIT_USAGE, "`--dot` only goes with `type supertypes`");
    }
    bool has_operands =
        kind->operand_count == ANY_NUMBER ? count > 0 : count == kind->operand_count;
    bool draws_program = draws && count == 0;
    if (!has_operands && !draws_program) {
        return status_fail(query->arena, EXIT_USAGE, "`type %s` takes %s", kind->name,
                           kind->operands);
    }
    ExitStatus status = query_load(query, kind->answer == answer_of || draws_program);
    if (status == EXIT_FINE && kind->answer != answer_of) {
        status = query_read_types(query);
    }
    return status == EXIT_FINE ? kind->answer(query) : status;
}

ExitStatus command_type(Compilation *compilation) {
    StringList words = compilation->options->operands;
    if (words.count == 0) {
        return status_fail(compilation->arena, EXIT_USAGE, "`type` needs a query: " QUERY_NAMES);
    }
    // The questions are the same in every cast mode, and `insert` accepts the most programs.
    Options *options = arena_copy(compilation->arena, compilation->options, 1, sizeof *options);
    options->typing.casts = CASTS_INSERT;
    compilation->options = options;
    Query query = {.compilation = compilation,
                   .arena = compilation->arena,
                   .lattice = compilation->lattice,
                   .words = {.items = words.items + 1, .count = words.count - 1},
                   .speller = {.compilation = compilation}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (strcmp(kinds[i].name, words.items[0]) == 0) {
            return ask(&query, &kinds[i]);
        }
    }
    return status_fail(compilation->arena, EXIT_USAGE, "unknown query `%s`; try " QUERY_NAMES,
                       words.items[0]);
}
