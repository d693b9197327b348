// A shape is an interned list of words: a node's kind, its own data, and its children's shapes.
#include "front/shape.h"

typedef struct {
    Shapes *shapes;
    VECTOR(uintptr_t) words;
} Key;

static void add_number(Key *key, uintptr_t number) {
    VECTOR_PUSH(key->shapes->table.arena, &key->words, number);
}

static void add_identity(Key *key, const void *pointer) {
    add_number(key, (uintptr_t)pointer);
}

static void add_path(Key *key, SyntaxPath path) {
    add_identity(key, path.qualifier);
    add_identity(key, path.name);
}

static void add_type(void *context, SyntaxType *type) {
    Key *key = context;
    add_identity(key, shape_of_type(key->shapes, type));
}

static void add_expr(void *context, SyntaxExpr *expr) {
    Key *key = context;
    add_identity(key, shape_of_expr(key->shapes, expr));
}

static const Shape *intern(const Key *key) {
    return name_intern(&key->shapes->table, (const char *)key->words.items,
                       key->words.count * sizeof *key->words.items);
}

static void add_type_data(Key *key, const SyntaxType *type) {
    switch (type->kind) {
    case SYNTAX_TYPE_RECORD:
        add_number(key, type->record.is_open);
        for (uint32_t i = 0; i < type->record.fields.count; i++) {
            add_identity(key, type->record.fields.items[i].name);
        }
        break;
    case SYNTAX_TYPE_CALLABLE:
        add_number(key, type->callable.is_method);
        add_number(key, type->callable.parameters.count);
        break;
    case SYNTAX_TYPE_NAMED:
        if (type->named.declaration) {
            add_identity(key, type->named.declaration);
        } else {
            add_path(key, type->named.path);
        }
        break;
    case SYNTAX_TYPE_VARIABLE:
        add_identity(key, type->variable->name);
        break;
    default: // the others have only children
        break;
    }
}

const Shape *shape_of_type(Shapes *shapes, const SyntaxType *type) {
    const Shape *shape = map_get(&shapes->of_type, type);
    if (!shape) {
        Key key = {.shapes = shapes};
        add_number(&key, type->kind);
        add_type_data(&key, type);
        syntax_visit_type(&(SyntaxVisitor){&key, add_type, NULL, NULL}, type);
        shape = intern(&key);
        map_put(shapes->table.arena, &shapes->of_type, type, shape);
    }
    return shape;
}

static void add_expr_data(Key *key, const SyntaxExpr *expr) {
    NameTable *table = &key->shapes->table;
    switch (expr->kind) {
    case SYNTAX_EXPR_BOOL:
        add_number(key, expr->boolean);
        break;
    case SYNTAX_EXPR_BYTE:
        add_number(key, expr->byte);
        break;
    case SYNTAX_EXPR_INTEGER:
        add_identity(key, name_of(table, expr->digits));
        break;
    case SYNTAX_EXPR_STRING:
        add_identity(key, name_intern(table, expr->string.bytes, expr->string.length));
        break;
    case SYNTAX_EXPR_LOCAL:
        add_identity(key, expr->local);
        break;
    case SYNTAX_EXPR_STATIC:
        add_path(key, expr->global.path);
        break;
    case SYNTAX_EXPR_UNARY:
        add_number(key, expr->unary.op);
        break;
    case SYNTAX_EXPR_BINARY:
        add_number(key, expr->binary.op);
        break;
    case SYNTAX_EXPR_RECORD:
        for (uint32_t i = 0; i < expr->record.fields.count; i++) {
            add_identity(key, expr->record.fields.items[i].name);
        }
        break;
    case SYNTAX_EXPR_FIELD:
    case SYNTAX_EXPR_ARROW:
    case SYNTAX_EXPR_RECORD_UPDATE:
        add_identity(key, expr->field.name);
        break;
    case SYNTAX_EXPR_CALL:
        add_path(key, expr->call.callee.path);
        add_number(key, expr->call.arguments.count);
        break;
    case SYNTAX_EXPR_ADDRESS:
        add_path(key, expr->address.callee.path);
        break;
    case SYNTAX_EXPR_QUANTIFIER:
    case SYNTAX_EXPR_LAMBDA:
    case SYNTAX_EXPR_OWN_FIELD:
        add_identity(key, expr); // never taken to be like another
        break;
    default: // the others have only children
        break;
    }
}

const Shape *shape_of_expr(Shapes *shapes, const SyntaxExpr *expr) {
    Key key = {.shapes = shapes};
    add_number(&key, expr->kind);
    add_expr_data(&key, expr);
    syntax_visit_expr(&(SyntaxVisitor){&key, add_type, add_expr, NULL}, expr);
    return intern(&key);
}

static void add_types_of(Key *key, SyntaxLocalList locals) {
    add_number(key, locals.count);
    for (uint32_t i = 0; i < locals.count; i++) {
        add_type(key, locals.items[i]->type);
    }
}

const Shape *shape_of_signature(Shapes *shapes, const SyntaxDeclaration *callable) {
    Key key = {.shapes = shapes};
    add_identity(&key, callable->name);
    add_types_of(&key, callable->callable.parameters);
    add_types_of(&key, callable->callable.results);
    return intern(&key);
}
