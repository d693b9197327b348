// Values that have no plain C type. A function borrows its arguments, and its caller owns a result.
#ifndef WHILEY_VALUE_API
#define WHILEY_VALUE_API

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct whiley_value whiley_value;

typedef enum whiley_kind {
    WHILEY_MISSING, // a NULL pointer, which is not Whiley's `null`
    WHILEY_NULL,
    WHILEY_BOOL,
    WHILEY_BYTE,
    WHILEY_INT,
    WHILEY_ARRAY,
    WHILEY_RECORD,
    WHILEY_TUPLE
} whiley_kind;

// These give NULL if memory runs out or the digits are malformed. The last three start empty.
whiley_value *whiley_null(void);
whiley_value *whiley_bool(bool truth);
whiley_value *whiley_byte(uint8_t bits);
whiley_value *whiley_int(int64_t number);
whiley_value *whiley_int_from_digits(const char *digits); // decimal, perhaps after a `-`
whiley_value *whiley_array(void);
whiley_value *whiley_record(void);
whiley_value *whiley_tuple(void);

// These take over both values and give back the first. On any error they free both and give NULL.
whiley_value *whiley_append(whiley_value *array_or_tuple, whiley_value *item);
whiley_value *whiley_set_field(whiley_value *record, const char *name, whiley_value *field);

// Frees a value and all that is in it.
void whiley_free(whiley_value *value);

// These give false, 0 or NULL if the value is NULL, is of another kind, or has no such part.
whiley_kind whiley_kind_of(const whiley_value *value);
bool whiley_get_bool(const whiley_value *value, bool *truth);
bool whiley_get_byte(const whiley_value *value, uint8_t *bits);
bool whiley_get_int(const whiley_value *value, int64_t *number); // also false if it does not fit
char *whiley_get_digits(const whiley_value *value);              // the caller calls free()
size_t whiley_length(const whiley_value *value);                 // the number of items or fields
const whiley_value *whiley_item(const whiley_value *value, size_t index);
const whiley_value *whiley_field(const whiley_value *record, const char *name);
const char *whiley_field_name(const whiley_value *record, size_t index);

#endif
