// libFuzzer's target for everything that `whileyc check` does to one file: decoding, parsing, names
// and types. Any bytes give located errors that render, or else core that passes its validator and
// that the C emitter can take.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/render.h"
#include "codegen-runtime-checks/codegen.h"
#include "core/validate.h"
#include "front/token.h"
#include "types/checker.h"

enum { LONGEST_RUN = 8, BYTE_MUTATION_ODDS = 4 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t capacity);

static void require(bool condition, const char *complaint) {
    if (!condition) {
        fprintf(stderr, "%s\n", complaint);
        abort();
    }
}

static void emit(const Front *front, const Program *program) {
    CodegenOptions options = {.entry_kind = ENTRY_TESTS};
    for (uint32_t i = 0; i < program->functions.count; i++) {
        Function *function = program->functions.items[i];
        if (function->kind == FUNCTION_METHOD && function->role == ROLE_DECLARED &&
            function->parameters.count == 0 && function->type_parameters.count == 0) {
            VECTOR_PUSH(front->arena, &options.entries, function);
        }
    }
    CodegenOutput output = codegen_emit(front->arena, program, &options, front->diagnostics);
    require(output.source || diagnostics_count(front->diagnostics, SEVERITY_ERROR) > 0,
            "the emitter gave neither C nor an error");
}

static void check_module(const Front *front, SyntaxModule *module, CheckerOptions options) {
    Lattice *lattice = lattice_create(front->arena);
    const SyntaxProgram *syntax = front_resolve(front, (SyntaxModuleList){&module, 1, 1}, NULL);
    front_check_duplicates(front, syntax);
    const Checker *checker = checker_run(front, lattice, syntax, options);
    front_check_definite_assignment(front, syntax);
    front_check_final_variables(front, syntax);
    if (diagnostics_count(front->diagnostics, SEVERITY_ERROR) == 0) {
        const char *complaint = core_validate(front->arena, checker_program(checker));
        require(!complaint, complaint);
        emit(front, checker_program(checker));
    }
    lattice_destroy(lattice);
}

static void check_source(const Front *front, const Source *source, CheckerOptions options) {
    SyntaxModule *module = front_parse(front, source);
    bool has_errors = diagnostics_count(front->diagnostics, SEVERITY_ERROR) > 0;
    require((module == NULL) == has_errors, "the parser's result disagrees with its errors");
    if (module) {
        check_module(front, module, options);
    }
}

static void render_all(const Diagnostics *diagnostics) {
    Text text = {.arena = diagnostics->arena};
    for (uint32_t i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = diagnostics->list.items[i];
        Span span = diagnostic->span;
        require(span.source && span.start <= span.end && span.end <= span.source->length,
                diagnostic->message);
        render_diagnostic(&text, diagnostic, RENDER_COLOUR);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena *arena = arena_create(NULL);
    NameTable names = {.arena = arena};
    Diagnostics diagnostics = {.arena = arena};
    const Source *source =
        source_decode(arena, &diagnostics, "main.whiley", (const char *)data, size);
    if (source) {
        Text saved = source_encode(arena, source, source->text, source->length);
        require(saved.length == size && (size == 0 || memcmp(saved.bytes, data, size) == 0),
                "encoding does not undo decoding");
        // The size chooses the options, so that an input stays a plain source file.
        static const CastMode modes[] = {CASTS_STANDARD, CASTS_INSERT, CASTS_EXPLICIT};
        CheckerOptions options = {.casts = modes[size % COUNT_OF(modes)], .strict = size % 2 == 1};
        check_source(&(Front){arena, &names, &diagnostics}, source, options);
    }
    render_all(&diagnostics);
    arena_destroy(arena);
    return 0;
}

// ---- Mutation ----

typedef struct {
    TokenList tokens;
    unsigned seed;
} Mutator;

static uint32_t random_below(Mutator *mutator, uint32_t bound) {
    return (uint32_t)rand_r(&mutator->seed) % bound;
}

// The first token of this kind from a random one among `count` onwards; else the last of them.
static const Token *find_kind(Mutator *mutator, const Token *first, uint32_t count, int kind) {
    const Token *token = first + random_below(mutator, count);
    while (token < first + count - 1 && token->kind != kind) {
        token++;
    }
    return token;
}

static uint32_t room_for_run(const Mutator *mutator, const Token *first) {
    uint32_t rest = mutator->tokens.count - (uint32_t)(first - mutator->tokens.items);
    return rest < LONGEST_RUN ? rest : LONGEST_RUN;
}

// Replaces a run of tokens with another that starts and ends alike. The result often parses, and so
// reaches the type checker, which changed bytes seldom do.
static Text transplant(Mutator *mutator, Arena *arena, const Source *source) {
    TokenList tokens = mutator->tokens;
    const Token *old_first = &tokens.items[random_below(mutator, tokens.count)];
    const Token *old_last = old_first + random_below(mutator, room_for_run(mutator, old_first));
    const Token *new_first = find_kind(mutator, tokens.items, tokens.count, old_first->kind);
    const Token *new_last =
        find_kind(mutator, new_first, room_for_run(mutator, new_first), old_last->kind);
    if (random_below(mutator, 2) == 0) {
        old_last = old_first;
        new_last = new_first;
    }
    Text text = {.arena = arena};
    text_append_bytes(&text, source->text, old_first->start);
    text_append_bytes(&text, source->text + new_first->start, new_last->end - new_first->start);
    text_append_bytes(&text, source->text + old_last->end, source->length - old_last->end);
    return text;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed) {
    if (seed % BYTE_MUTATION_ODDS == 0) {
        return LLVMFuzzerMutate(data, size, capacity);
    }
    Arena *arena = arena_create(NULL);
    NameTable names = {.arena = arena};
    const Source *source = source_create(arena, "", (const char *)data, size);
    Text text = transplant(&(Mutator){token_scan(arena, &names, source), seed}, arena, source);
    size = text.length < capacity ? text.length : capacity;
    memcpy(data, text_string(&text), size);
    arena_destroy(arena);
    return size;
}
