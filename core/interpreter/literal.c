// Values as Whiley literals.
#include <inttypes.h>

#include "base/text.h"
#include "core/interpreter/machine.h"

// The limit on length also bounds the depth of recursion.
enum { LONGEST_LITERAL = 4000, BYTE_BITS = 8, DECIMAL = 10 };

// The cells whose contents are being printed.
typedef struct OpenCell {
    const Cell *cell;
    const struct OpenCell *outer;
} OpenCell;

static void print_value(Text *text, Value value, const OpenCell *open);

static void print_byte(Text *text, int64_t bits) {
    text_append(text, "0b");
    for (int bit = BYTE_BITS - 1; bit >= 0; bit--) {
        text_append_char(text, (bits >> bit) & 1 ? '1' : '0');
    }
}

static void print_big(Text *text, Value value) {
    IntegerView view;
    mpz_srcptr number = integer_view(&view, value);
    char *digits = arena_allocate(text->arena, mpz_sizeinbase(number, DECIMAL) + 2, 1);
    text_append(text, mpz_get_str(digits, DECIMAL, number));
}

static void print_parts(Text *text, const Aggregate *whole, const char *brackets,
                        const OpenCell *open) {
    text_append_char(text, brackets[0]);
    for (uint32_t i = 0; i < whole->count; i++) {
        text_append(text, i > 0 ? ", " : "");
        if (text->length > LONGEST_LITERAL) {
            text_append(text, "...");
            break;
        }
        if (whole->names) {
            text_format(text, "%s: ", whole->names[i]->text);
        }
        print_value(text, whole->parts[i], open);
    }
    text_append_char(text, brackets[1]);
}

static void print_reference(Text *text, const Cell *cell, const OpenCell *open) {
    bool is_cut = text->length > LONGEST_LITERAL;
    for (const OpenCell *outer = open; outer; outer = outer->outer) {
        is_cut |= outer->cell == cell;
    }
    text_append(text, is_cut ? "..." : "new ");
    if (!is_cut) {
        print_value(text, cell->latest.contents, &(OpenCell){cell, open});
    }
}

static void print_callable(Text *text, const Closure *closure, const OpenCell *open) {
    if (closure->function && closure->function->role == ROLE_DECLARED) {
        text_format(text, "&%s", closure->function->name->text);
        return;
    }
    TypeList parameters = closure->signature->callable.parameters;
    text_append(text, "&(");
    for (uint32_t i = 0; i < parameters.count; i++) {
        text_format(text, "%s x%" PRIu32 "%s", lattice_print(text->arena, parameters.items[i]),
                    i + 1, i + 1 < parameters.count ? ", " : " ");
    }
    text_append(text, "-> ");
    if (closure->function || text->length > LONGEST_LITERAL) {
        text_append(text, "...");
    } else {
        print_value(text, closure->captures.items[0], open);
    }
    text_append_char(text, ')');
}

static void print_value(Text *text, Value value, const OpenCell *open) {
    switch (value.kind) {
    case VALUE_VOID:
        text_append(text, "()");
        break;
    case VALUE_NULL:
        text_append(text, "null");
        break;
    case VALUE_BOOL:
        text_append(text, value.number ? "true" : "false");
        break;
    case VALUE_BYTE:
        print_byte(text, value.number);
        break;
    case VALUE_INT:
        text_format(text, "%" PRId64, value.number);
        break;
    case VALUE_BIG_INT:
        print_big(text, value);
        break;
    case VALUE_ARRAY:
        print_parts(text, value.aggregate, "[]", open);
        break;
    case VALUE_RECORD:
        print_parts(text, value.aggregate, "{}", open);
        break;
    case VALUE_TUPLE:
        print_parts(text, value.aggregate, "()", open);
        break;
    case VALUE_REFERENCE:
        print_reference(text, value.cell, open);
        break;
    case VALUE_CALLABLE:
        print_callable(text, call_unwrap(value.closure), open);
        break;
    }
}

const char *value_print(Arena *arena, Value value) {
    Text text = {.arena = arena};
    print_value(&text, value, NULL);
    return text_string(&text);
}
