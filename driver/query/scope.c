// Reading the types of a command line. They are resolved as at the end of a module of the program:
// the first in which all their names are known.
//
// `void` and `any` are not Whiley. Each is blanked to a `_` of the same width for the parser, and
// that hole is then given its meaning.
#include <ctype.h>
#include <string.h>

#include "base/render.h"
#include "driver/query/query.h"
#include "driver/report/report.h"
#include "types/holes/holes.h"

static bool has_only_mismatches(const Diagnostics *diagnostics) {
    for (uint32_t i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = diagnostics->list.items[i];
        if (diagnostic->severity == SEVERITY_ERROR && diagnostic->code != CODE_TYPE_MISMATCH) {
            return false;
        }
    }
    return true;
}

ExitStatus query_load(Query *query, bool must_compile) {
    Compilation *compilation = query->compilation;
    StringList paths = compilation->options->scope_paths;
    ExitStatus status =
        paths.count > 0 || must_compile ? pipeline_read(compilation, paths) : EXIT_FINE;
    if (status == EXIT_FINE) {
        status = pipeline_type(compilation);
    }
    if (status == EXIT_PROGRAM && compilation->checker && !must_compile &&
        has_only_mismatches(&compilation->diagnostics)) {
        status = EXIT_FINE;
    }
    if (status == EXIT_FINE && compilation->inputs.files.count > 0) {
        query->speller.module = compilation->syntax->modules.items[0];
    }
    return status == EXIT_FINE ? status : report_print(compilation, status);
}

// ---- `void` and `any`

static bool is_word_character(char character) {
    return isalnum((unsigned char)character) || character == '_' || character == ':';
}

// A type can start after an opening, a separator or an arrow; a field's name cannot.
static bool may_start_type(const char *text, size_t offset) {
    while (offset > 0 && text[offset - 1] == ' ') {
        offset--;
    }
    return offset == 0 || strchr("({<,|&", text[offset - 1]) ||
           (offset > 1 && strncmp(text + offset - 2, "->", 2) == 0);
}

static bool is_declared(const Query *query, const char *name) {
    const Program *program = checker_program(query->compilation->checker);
    for (uint32_t i = 0; i < program->types.count; i++) {
        if (strcmp(program->types.items[i]->name->text, name) == 0) {
            return true;
        }
    }
    return false;
}

static const Source *source_for(const Query *query, const char *word) {
    static const char *const extremes[] = {"void", "any"};
    char *text = arena_string(query->arena, word, strlen(word));
    for (size_t i = 0; i < COUNT_OF(extremes); i++) {
        size_t length = strlen(extremes[i]);
        for (char *found = is_declared(query, extremes[i]) ? NULL : strstr(text, extremes[i]);
             found; found = strstr(found + 1, extremes[i])) {
            if (may_start_type(text, (size_t)(found - text)) && !is_word_character(found[length])) {
                memset(found, ' ', length);
                *found = '_';
            }
        }
    }
    return source_create(query->arena, "<argument>", text, strlen(text));
}

typedef struct {
    Query *query;
    const char *word;
    bool has_hole;
} Binder;

static void bind_extremes(void *context, SyntaxType *type) {
    Binder *binder = context;
    if (type->kind == SYNTAX_TYPE_HOLE) {
        char initial = binder->word[type->span.start];
        binder->has_hole |= initial == '_';
        holes_bind(
            binder->query->compilation->checker, type,
            lattice_primitive(binder->query->lattice, initial == 'v' ? TYPE_VOID : TYPE_ANY));
    }
    syntax_visit_type(&(SyntaxVisitor){.context = binder, .on_type = bind_extremes}, type);
}

// ---- Resolving

// Fills `parsed`, which has a place for each word, and says how many of them it could.
static uint32_t parse_words(Query *query, const SyntaxModule *module, Diagnostics *diagnostics,
                            SyntaxType **parsed) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < query->words.count; i++) {
        parsed[i] = parsed[i]
                        ? parsed[i]
                        : spelling_parse(query->compilation, module,
                                         source_for(query, query->words.items[i]), diagnostics);
        count += parsed[i] != NULL;
    }
    return count;
}

// Each word that the best module does not know may still be found in another.
static bool parse_in_some_module(Query *query, SyntaxType **parsed) {
    Compilation *compilation = query->compilation;
    Diagnostics ignored = {.arena = query->arena};
    uint32_t module_count = compilation->inputs.files.count;
    uint32_t best_count = 0;
    for (uint32_t i = 0; i < module_count && best_count < query->words.count; i++) {
        const SyntaxModule *module = compilation->syntax->modules.items[i];
        uint32_t count = parse_words(query, module, &ignored,
                                     ARENA_ARRAY(query->arena, SyntaxType *, query->words.count));
        query->speller.module = count > best_count ? module : query->speller.module;
        best_count = count > best_count ? count : best_count;
    }
    Diagnostics errors = {.arena = query->arena};
    uint32_t count = parse_words(query, query->speller.module, &errors, parsed);
    for (uint32_t i = 0; i < module_count; i++) {
        count = parse_words(query, compilation->syntax->modules.items[i], &ignored, parsed);
    }
    if (count < query->words.count) {
        report_for_people(compilation->options, &errors);
    }
    return count == query->words.count;
}

ExitStatus query_read_types(Query *query) {
    Compilation *compilation = query->compilation;
    uint32_t checked_count = compilation->syntax->declarations.count;
    SyntaxType **parsed = ARENA_ARRAY(query->arena, SyntaxType *, query->words.count);
    if (!parse_in_some_module(query, parsed)) {
        return EXIT_USAGE;
    }
    if (compilation->syntax->declarations.count > checked_count) {
        // A word named a library module that the program does not use.
        compilation->checker = checker_run(&compilation->front, query->lattice, compilation->syntax,
                                           compilation->options->typing);
    }
    for (uint32_t i = 0; i < query->words.count; i++) {
        Binder binder = {query, query->words.items[i], false};
        bind_extremes(&binder, parsed[i]);
        const Type *type = checker_type(compilation->checker, parsed[i]);
        if (binder.has_hole || !type) {
            return status_fail(query->arena, EXIT_USAGE, "`%s` is not a complete type",
                               binder.word);
        }
        VECTOR_PUSH(query->arena, &query->types, type);
    }
    return EXIT_FINE;
}

TypeList query_declared_types(const Query *query, bool with_templates) {
    const Program *program = checker_program(query->compilation->checker);
    TypeList types = {0};
    for (uint32_t i = 0; i < program->types.count; i++) {
        const TypeDeclaration *declaration = program->types.items[i];
        if (!declaration->span.source->is_library &&
            (with_templates || declaration->parameters.count == 0)) {
            VECTOR_PUSH(query->arena, &types,
                        lattice_named(query->lattice, declaration, declaration->parameters));
        }
    }
    return types;
}

// A module is named after its file, so a qualified name may hold any character.
const char *query_show(Query *query, const Type *type) {
    Text shown = {.arena = query->arena};
    render_harmless(&shown, spelling_of(&query->speller, type));
    return text_string(&shown);
}
