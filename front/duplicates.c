// E316 for declarations. Within a module, types and static variables are told apart by name, and
// callables by name and signature. An `export` becomes a C function, so its name alone counts.
#include "front/front.h"
#include "front/shape.h"

typedef struct {
    const Front *front;
    Shapes shapes;
    Map types;      // Name to the first declaration
    Map statics;    // likewise
    Map exports;    // likewise
    Map signatures; // Shape to the first declaration
} Seen;

// Returns whether the key was free.
static bool claim(Seen *seen, Map *map, const void *key, const SyntaxDeclaration *declaration,
                  const char *clash) {
    const SyntaxDeclaration *earlier = map_get(map, key);
    if (!earlier) {
        map_put(seen->shapes.table.arena, map, key, declaration);
        return true;
    }
    Diagnostics *diagnostics = seen->front->diagnostics;
    Diagnostic *error = diagnostics_error(
        diagnostics, CODE_REDECLARED, declaration->name_span, "there is already a %s `%s`%s",
        syntax_declaration_word(earlier->kind), declaration->name->text, clash);
    diagnostics_note(diagnostics, error, "the first one is at %s",
                     span_location(diagnostics->arena, earlier->name_span));
    return false;
}

static void check_declaration(Seen *seen, const SyntaxDeclaration *declaration) {
    if (!syntax_is_callable(declaration)) {
        bool is_type = declaration->kind == SYNTAX_DECLARATION_TYPE;
        claim(seen, is_type ? &seen->types : &seen->statics, declaration->name, declaration, "");
        return;
    }
    const Shape *signature = shape_of_signature(&seen->shapes, declaration);
    if (claim(seen, &seen->signatures, signature, declaration, " with this signature") &&
        declaration->modifiers.is_export) {
        claim(seen, &seen->exports, declaration->name, declaration, " that is exported");
    }
}

void front_check_duplicates(const Front *front, const SyntaxProgram *program) {
    Arena *scratch = arena_create_like(front->arena);
    for (uint32_t i = 0; i < program->modules.count; i++) {
        SyntaxDeclarationList declarations = program->modules.items[i]->declarations;
        Seen seen = {.front = front, .shapes = {.table = {.arena = scratch}}};
        for (uint32_t j = 0; j < declarations.count; j++) {
            check_declaration(&seen, declarations.items[j]);
        }
    }
    arena_destroy(scratch);
}
