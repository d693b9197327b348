// Types as Whiley text. Brackets go wherever a reader might hesitate, as in `&(int[])`.
// The bare form of a recursive name has no spelling in Whiley, and is shown with a prime: `List'`.
#include "base/text.h"
#include "types/lattice/internal.h"

typedef struct {
    Text text;
    TypeNamer namer;
    void *context;
} Printer;

static void print_type(Printer *printer, const Type *type);

static void print_list(Printer *printer, const char *open, TypeList list, const char *close) {
    text_append(&printer->text, open);
    for (uint32_t i = 0; i < list.count; i++) {
        text_append(&printer->text, i > 0 ? ", " : "");
        print_type(printer, list.items[i]);
    }
    text_append(&printer->text, close);
}

static void print_bracketed(Printer *printer, const Type *type) {
    print_list(printer, "(", (TypeList){.items = &type, .count = 1}, ")");
}

// A part of an array, reference or union.
static void print_operand(Printer *printer, const Type *type, TypeKind parent) {
    if (type->kind == TYPE_UNION || type->kind == TYPE_CALLABLE ||
        (type->kind == TYPE_REFERENCE && parent != TYPE_UNION) ||
        (type->kind == TYPE_ARRAY && parent == TYPE_REFERENCE)) {
        print_bracketed(printer, type);
    } else {
        print_type(printer, type);
    }
}

static void print_record(Printer *printer, const Type *type) {
    FieldList fields = type->record.fields;
    text_append(&printer->text, "{");
    for (uint32_t i = 0; i < fields.count; i++) {
        const Type *field = fields.items[i].type;
        text_append(&printer->text, i > 0 ? ", " : "");
        print_type(printer, field);
        text_format(&printer->text, " %s", fields.items[i].name->text);
    }
    if (type->record.is_open) {
        text_append(&printer->text, fields.count > 0 ? ", ..." : "...");
    }
    text_append(&printer->text, "}");
}

static void print_callable(Printer *printer, const Type *type) {
    static const char *const openings[] = {[CALLABLE_PROPERTY] = "property(",
                                           [CALLABLE_FUNCTION] = "function(",
                                           [CALLABLE_METHOD] = "method("};
    const Type *result = type->callable.result;
    print_list(printer, openings[type->callable.kind], type->callable.parameters, ")");
    if (result->kind == TYPE_VOID && type->callable.kind == CALLABLE_METHOD) {
        return;
    }
    text_append(&printer->text, "->");
    if (result->kind == TYPE_VOID) {
        text_append(&printer->text, "()");
    } else if (result->kind == TYPE_TUPLE) {
        print_type(printer, result);
    } else {
        print_bracketed(printer, result);
    }
}

static void print_named(Printer *printer, const Type *type) {
    const TypeDeclaration *declaration = type->named.declaration;
    TypeList arguments = type->named.arguments;
    text_append(&printer->text, printer->namer ? printer->namer(printer->context, declaration)
                                               : declaration->name->text);
    if (declaration->erased_from) {
        const Type *origin = lattice_declaration_node(declaration)->origin;
        text_append(&printer->text, "'");
        arguments = origin->has_variables ? arguments : origin->named.arguments;
    }
    if (arguments.count > 0) {
        print_list(printer, "<", arguments, ">");
    }
}

static void print_type(Printer *printer, const Type *type) {
    static const char *const keywords[] = {
        [TYPE_VOID] = "void", [TYPE_ANY] = "any",   [TYPE_NULL] = "null",
        [TYPE_BOOL] = "bool", [TYPE_BYTE] = "byte", [TYPE_INT] = "int"};
    // Shared parts can make a type's text exponentially long. No source could hold what is cut.
    if (printer->text.length > SOURCE_SIZE_LIMIT) {
        text_append(&printer->text, "...");
        return;
    }
    switch (type->kind) {
    case TYPE_VOID:
    case TYPE_ANY:
    case TYPE_NULL:
    case TYPE_BOOL:
    case TYPE_BYTE:
    case TYPE_INT:
        text_append(&printer->text, keywords[type->kind]);
        break;
    case TYPE_ARRAY:
        print_operand(printer, type->element, TYPE_ARRAY);
        text_append(&printer->text, "[]");
        break;
    case TYPE_RECORD:
        print_record(printer, type);
        break;
    case TYPE_TUPLE:
        print_list(printer, "(", type->members, ")");
        break;
    case TYPE_UNION:
        for (uint32_t i = 0; i < type->members.count; i++) {
            text_append(&printer->text, i > 0 ? "|" : "");
            print_operand(printer, type->members.items[i], TYPE_UNION);
        }
        break;
    case TYPE_REFERENCE:
        text_append(&printer->text, "&");
        print_operand(printer, type->element, TYPE_REFERENCE);
        break;
    case TYPE_CALLABLE:
        print_callable(printer, type);
        break;
    case TYPE_NAMED:
        print_named(printer, type);
        break;
    case TYPE_VARIABLE:
        text_append(&printer->text, type->variable->text);
        break;
    }
}

const char *lattice_print_with(Arena *arena, const Type *type, TypeNamer namer, void *context) {
    Printer printer = {.text = {.arena = arena}, .namer = namer, .context = context};
    print_type(&printer, type);
    return text_string(&printer.text);
}

const char *lattice_print(Arena *arena, const Type *type) {
    return lattice_print_with(arena, type, NULL, NULL);
}
