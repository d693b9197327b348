// A whiley_value is a tree of blocks from malloc. It owes nothing to one library's runtime, so it
// can pass between libraries. Each defines the functions weakly, and the linker keeps one copy.
#ifndef WHILEYC_SUPPORT_VALUE_H
#define WHILEYC_SUPPORT_VALUE_H

#include "calls.h"
#include "value_api.h"

#include <errno.h>

struct whiley_value {
    whiley_kind kind;
    int64_t number;
    char *digits; // in place of a number that does not fit
    char *name;   // as a field
    whiley_value **items;
    size_t length;
    whiley_value *parent; // while it is being freed
};

static whiley_value *wy_value_new(whiley_kind kind, int64_t number) {
    whiley_value *value = malloc(sizeof *value);
    if (value) {
        *value = (whiley_value){.kind = kind, .number = number};
    }
    return value;
}

WY_SHARED whiley_value *whiley_null(void) {
    return wy_value_new(WHILEY_NULL, 0);
}

WY_SHARED whiley_value *whiley_bool(bool truth) {
    return wy_value_new(WHILEY_BOOL, truth);
}

WY_SHARED whiley_value *whiley_byte(uint8_t bits) {
    return wy_value_new(WHILEY_BYTE, bits);
}

WY_SHARED whiley_value *whiley_int(int64_t number) {
    return wy_value_new(WHILEY_INT, number);
}

WY_SHARED whiley_value *whiley_int_from_digits(const char *digits) {
    const char *first = digits ? digits + (*digits == '-') : "";
    if (!*first || first[strspn(first, "0123456789")]) {
        return NULL;
    }
    errno = 0;
    int64_t number = strtoll(digits, NULL, 10);
    bool fits = errno == 0;
    whiley_value *value = whiley_int(number);
    if (value && !fits && !(value->digits = strdup(digits))) {
        free(value);
        return NULL;
    }
    return value;
}

WY_SHARED whiley_value *whiley_array(void) {
    return wy_value_new(WHILEY_ARRAY, 0);
}

WY_SHARED whiley_value *whiley_record(void) {
    return wy_value_new(WHILEY_RECORD, 0);
}

WY_SHARED whiley_value *whiley_tuple(void) {
    return wy_value_new(WHILEY_TUPLE, 0);
}

// With no recursion, since a list may be longer than the stack is deep.
WY_SHARED void whiley_free(whiley_value *value) {
    while (value) {
        whiley_value *next = value->parent;
        if (value->length > 0) {
            next = value->items[--value->length];
            next->parent = value;
        } else {
            free(value->digits);
            free(value->name);
            free(value->items);
            free(value);
        }
        value = next;
    }
}

// Room doubles whenever the length is a power of two.
static whiley_value *wy_value_add(whiley_value *whole, whiley_value *part, bool is_valid) {
    if (is_valid && (whole->length & (whole->length - 1)) == 0) {
        size_t room = whole->length > 0 ? 2 * whole->length : 1;
        whiley_value **items = realloc(whole->items, room * sizeof *items);
        is_valid = items != NULL;
        whole->items = items ? items : whole->items;
    }
    if (!is_valid) {
        whiley_free(whole);
        whiley_free(part);
        return NULL;
    }
    whole->items[whole->length++] = part;
    return whole;
}

WY_SHARED whiley_kind whiley_kind_of(const whiley_value *value) {
    return value ? value->kind : WHILEY_MISSING;
}

WY_SHARED whiley_value *whiley_append(whiley_value *array_or_tuple, whiley_value *item) {
    whiley_kind kind = whiley_kind_of(array_or_tuple);
    return wy_value_add(array_or_tuple, item,
                        item && (kind == WHILEY_ARRAY || kind == WHILEY_TUPLE));
}

static whiley_value **wy_value_find(const whiley_value *record, const char *name) {
    for (size_t i = 0; name && whiley_kind_of(record) == WHILEY_RECORD && i < record->length; i++) {
        if (strcmp(record->items[i]->name, name) == 0) {
            return &record->items[i];
        }
    }
    return NULL;
}

WY_SHARED whiley_value *whiley_set_field(whiley_value *record, const char *name,
                                         whiley_value *field) {
    bool is_valid =
        field && name && whiley_kind_of(record) == WHILEY_RECORD && (field->name = strdup(name));
    whiley_value **old = is_valid ? wy_value_find(record, name) : NULL;
    if (!old) {
        return wy_value_add(record, field, is_valid);
    }
    whiley_free(*old);
    *old = field;
    return record;
}

WY_SHARED bool whiley_get_bool(const whiley_value *value, bool *truth) {
    bool is_bool = whiley_kind_of(value) == WHILEY_BOOL;
    if (is_bool) {
        *truth = value->number != 0;
    }
    return is_bool;
}

WY_SHARED bool whiley_get_byte(const whiley_value *value, uint8_t *bits) {
    bool is_byte = whiley_kind_of(value) == WHILEY_BYTE;
    if (is_byte) {
        *bits = (uint8_t)value->number;
    }
    return is_byte;
}

WY_SHARED bool whiley_get_int(const whiley_value *value, int64_t *number) {
    bool fits = whiley_kind_of(value) == WHILEY_INT && !value->digits;
    if (fits) {
        *number = value->number;
    }
    return fits;
}

WY_SHARED char *whiley_get_digits(const whiley_value *value) {
    if (whiley_kind_of(value) != WHILEY_INT) {
        return NULL;
    }
    char digits[sizeof "-9223372036854775808"];
    snprintf(digits, sizeof digits, "%lld", (long long)value->number);
    return strdup(value->digits ? value->digits : digits);
}

WY_SHARED size_t whiley_length(const whiley_value *value) {
    return value ? value->length : 0;
}

WY_SHARED const whiley_value *whiley_item(const whiley_value *value, size_t index) {
    return value && index < value->length ? value->items[index] : NULL;
}

WY_SHARED const whiley_value *whiley_field(const whiley_value *record, const char *name) {
    whiley_value **field = wy_value_find(record, name);
    return field ? *field : NULL;
}

WY_SHARED const char *whiley_field_name(const whiley_value *record, size_t index) {
    const whiley_value *field = whiley_item(record, index);
    return field ? field->name : NULL;
}

// ---- For the conversions that whileyc writes. The linker may keep another library's functions, so
// these do not look inside a value.

WY_INLINE bool wy_value_to_bool(const whiley_value *value) {
    bool truth = false;
    return whiley_get_bool(value, &truth) && truth;
}

WY_INLINE uint8_t wy_value_to_byte(const whiley_value *value) {
    uint8_t bits = 0;
    return whiley_get_byte(value, &bits) ? bits : 0;
}

WY_OUTLINE int64_t wy_value_to_int(const whiley_value *value) {
    int64_t number = 0;
    if (whiley_get_int(value, &number)) {
        return wy_from_int64(number);
    }
    char *digits = wy_allocated(whiley_get_digits(value));
    number = wy_from_digits(digits);
    free(digits);
    return number;
}

WY_OUTLINE whiley_value *wy_value_of_int(int64_t number) {
    if (!wy_is_big(number)) {
        return whiley_int(number);
    }
    char *digits = wy_digits(number);
    whiley_value *value = whiley_int_from_digits(digits);
    free(digits);
    return value;
}

#endif
