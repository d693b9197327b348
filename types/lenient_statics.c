// Older projects declare their constants without `final`, and read them in functions. A static
// that nothing in the program assigns is a constant all the same, so this is sound.
#include "types/definition.h"

static void note_target(Checker *checker, const SyntaxExpr *target) {
    for (uint32_t i = 0; target->kind == SYNTAX_EXPR_TUPLE && i < target->elements.count; i++) {
        note_target(checker, target->elements.items[i]);
    }
    const SyntaxExpr *root = syntax_target_root(target);
    if (root && root->kind == SYNTAX_EXPR_STATIC && root->global.declaration) {
        const Static *global = declarations_of(checker, root->global.declaration)->global;
        map_put(checker->arena, &checker->unassigned_statics, global, NULL);
    }
}

static void note_assignments(void *context, SyntaxStmt *stmt) {
    for (uint32_t i = 0; stmt->kind == SYNTAX_STMT_ASSIGN && i < stmt->assign.targets.count; i++) {
        note_target(context, stmt->assign.targets.items[i]);
    }
    syntax_visit_stmt(&(SyntaxVisitor){.context = context, .on_stmt = note_assignments}, stmt);
}

void lenient_statics_find(Checker *checker) {
    for (uint32_t i = 0; i < checker->program->statics.count; i++) {
        Static *global = checker->program->statics.items[i];
        map_put(checker->arena, &checker->unassigned_statics, global, global);
    }
    for (uint32_t i = 0; i < checker->syntax->declarations.count; i++) {
        syntax_visit_declaration(&(SyntaxVisitor){.context = checker, .on_stmt = note_assignments},
                                 checker->syntax->declarations.items[i]);
    }
}

bool lenient_statics_excuse(Checker *checker, const Static *global) {
    Static *constant = map_get(&checker->unassigned_statics, global);
    if (!constant) {
        return false;
    }
    constant->is_final = true;
    Diagnostic *warning = diagnostics_warning(
        checker->diagnostics, CODE_IMPURE_STATIC, global->span,
        "pure code reads `%s`, which is not declared `final`", global->name->text);
    diagnostics_note(checker->diagnostics, warning,
                     "nothing assigns it, so it is taken as a constant; write `final` before it");
    return true;
}
