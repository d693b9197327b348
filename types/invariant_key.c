// Two declarations with the same body and the same `where` clauses are one type, so that each
// module may declare its own `nat`. The key spells out the clauses with every name resolved.
#include "base/text.h"
#include "types/declarations.h"

typedef struct {
    Checker *checker;
    Text text;
    bool is_comparable;
} Key;

static void write_type(void *context, SyntaxType *written) {
    Key *key = context;
    const Type *type = checker_type(key->checker, written);
    key->is_comparable &= type != NULL;
    text_format(&key->text, " t%u", type ? type->id : 0);
}

static void write_declaration(Key *key, const SyntaxDeclaration *declaration) {
    key->is_comparable &= declaration != NULL;
    text_format(&key->text, " d%u", declaration ? declaration->index : 0);
}

// Writes what the node holds besides its children.
static void write_details(Key *key, const SyntaxExpr *expr) {
    SyntaxDeclarationList candidates = {0};
    switch (expr->kind) {
    case SYNTAX_EXPR_BOOL:
        text_format(&key->text, " %d", expr->boolean);
        break;
    case SYNTAX_EXPR_BYTE:
        text_format(&key->text, " %d", expr->byte);
        break;
    case SYNTAX_EXPR_INTEGER:
        text_format(&key->text, " %s", expr->digits);
        break;
    case SYNTAX_EXPR_LOCAL:
        text_format(&key->text, " %u", expr->local->index);
        break;
    case SYNTAX_EXPR_OWN_FIELD:
        text_format(&key->text, " %s", expr->own_field.name->text);
        break;
    case SYNTAX_EXPR_FIELD:
        text_format(&key->text, " %s", expr->field.name->text);
        break;
    case SYNTAX_EXPR_STATIC:
        write_declaration(key, expr->global.declaration);
        break;
    case SYNTAX_EXPR_CALL:
        candidates = expr->call.callee.candidates;
        write_declaration(key, candidates.count ? candidates.items[0] : NULL);
        break;
    case SYNTAX_EXPR_UNARY:
        text_format(&key->text, " %d", (int)expr->unary.op);
        break;
    case SYNTAX_EXPR_BINARY:
        text_format(&key->text, " %d", (int)expr->binary.op);
        break;
    case SYNTAX_EXPR_QUANTIFIER:
        text_format(&key->text, " %d", expr->quantifier.is_universal);
        break;
    case SYNTAX_EXPR_NULL:
    case SYNTAX_EXPR_IS:
    case SYNTAX_EXPR_CAST:
    case SYNTAX_EXPR_LENGTH:
    case SYNTAX_EXPR_INDEX:
        break;
    default: // rare in an invariant; such a type is like no other
        key->is_comparable = false;
    }
}

static void write_expr(void *context, SyntaxExpr *expr) {
    Key *key = context;
    text_format(&key->text, "(%d", (int)expr->kind);
    write_details(key, expr);
    syntax_visit_expr(
        &(SyntaxVisitor){.context = key, .on_type = write_type, .on_expr = write_expr}, expr);
    text_append_char(&key->text, ')');
}

const Name *invariant_key(Checker *checker, const Declared *declared) {
    Key key = {checker, {.arena = checker->arena}, declared->variables.count == 0};
    text_format(&key.text, "%u", declared->type->body->id);
    SyntaxExprList where = declared->syntax->type.where;
    for (uint32_t i = 0; i < where.count; i++) {
        write_expr(&key, where.items[i]);
    }
    return key.is_comparable ? name_intern(checker->names, key.text.bytes, key.text.length) : NULL;
}
