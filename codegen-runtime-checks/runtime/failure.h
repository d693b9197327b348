// Reporting a failed check. The texts are made at compile time; only the offending values, shown
// as Whiley literals through tables that describe their layouts, are added here.
#ifndef WHILEYC_RUNTIME_FAILURE_H
#define WHILEYC_RUNTIME_FAILURE_H

#include "array.h"
#include "object.h"

// A place in the source.
typedef struct {
    const char *location;
    const char *snippet; // the line and the carets under it
} wy_site;

typedef struct {
    const wy_site *site;
    const char *message; // from `error[` to the end of the line
    const char *note;    // a whole line, or empty
    bool is_proved;      // kept only for an audit
} wy_check;

// A note on the `where` clause that was last found false.
static const char *wy_broken_clause __attribute__((unused));

WY_INLINE bool wy_blame_clause(const char *note) {
    wy_broken_clause = note;
    return false;
}

WY_COLD void wy_fail_at(const wy_site *site, const char *message) {
    wy_report(site ? site->location : "whiley");
    wy_report(": ");
    wy_report(message);
    wy_report(site ? site->snippet : "");
}

// `caller`, unless it is NULL, is blamed in place of the check's own site.
WY_COLD void wy_fail_begin(const wy_check *check, const wy_site *caller) {
    wy_fail_at(caller ? caller : check->site, check->message);
    wy_report(check->note);
}

WY_COLD void wy_show_broken_clause(void) {
    wy_report(wy_broken_clause ? wy_broken_clause : "");
}

WY_COLD _Noreturn void wy_fail_end(const wy_check *check) {
    if (check->is_proved) {
        wy_abandon("  note: whileyc proved this check, so whileyc is at fault\n", WY_EXIT_COMPILER);
    }
    wy_stop(WY_EXIT_FAULT);
}

// E712 for which there is no check.
WY_COLD _Noreturn void wy_fault(const wy_site *site, const char *message) {
    wy_fail_at(site, message);
    wy_stop(WY_EXIT_FAULT);
}

WY_COLD _Noreturn void wy_static_cycle(const void *site) {
    wy_fault(site, "error[E712]: this static is needed for its own initial value\n");
}

// ---- Depth. A function that can recurse is passed the number of calls that may still be made.

// The limit on live calls is odd, so two functions that call each other always stop in the same
// one.
enum { WY_CALL_LIMIT = 5000001 };

// No frame may start below this address.
static uintptr_t wy_stack_floor;

#define WY_STACK_IS_FULL(grace)                                                                    \
    WY_RARELY((uintptr_t)__builtin_dwarf_cfa() + (grace) < wy_stack_floor)

WY_COLD _Noreturn void wy_too_deep(const wy_site *site) {
    wy_fault(site, "error[E712]: calls go too deep: the recursion may never end\n");
}

// One cheap test spares all but every 64th level the other two.
#define WY_CHECK_DEPTH(depth, site)                                                                \
    (WY_RARELY(((depth)&63) == 0) && ((depth) <= 0 || WY_STACK_IS_FULL(0)) ? wy_too_deep(site)     \
                                                                           : (void)0)

// For a function with a large frame.
#define WY_CHECK_EACH_DEPTH(depth, site)                                                           \
    (WY_RARELY((depth) <= 0) || WY_STACK_IS_FULL(0) ? wy_too_deep(site) : (void)0)

// For the recursion of a comparison, conversion or type test, which makes no call of the program's.
#define WY_CHECK_STACK() (WY_STACK_IS_FULL(1 << 16) ? wy_out_of_memory() : (void)0)

// The same on a stack that may be the host's, with far less in reserve.
#define WY_CHECK_HOST_STACK() (WY_STACK_IS_FULL(24 << 10) ? wy_out_of_memory() : (void)0)

// ---- Values

typedef struct wy_format {
    void (*show)(const struct wy_format *format, const void *value);
    const char *open;
    const char *close;
    size_t size; // of an element
    bool is_boxed;
    int count;
    const struct wy_part {
        const char *label;
        size_t offset;
        const struct wy_format *format;
    } * parts;
} wy_format;

// The number of values still to be shown in this note. The rest are `...`.
static int wy_show_budget;

WY_COLD void wy_show_part(const struct wy_part *part, const void *whole) {
    wy_show_budget--;
    wy_report(part->label);
    part->format->show(part->format, (const char *)whole + part->offset);
}

WY_COLD void wy_show_word(const wy_format *format, const void *value) {
    (void)value;
    wy_report(format->open);
}

WY_COLD void wy_show_bool(const wy_format *format, const void *value) {
    (void)format;
    wy_report(*(const bool *)value ? "true" : "false");
}

WY_COLD void wy_show_byte(const wy_format *format, const void *value) {
    (void)format;
    wy_report("0b");
    for (int bit = 7; bit >= 0; bit--) {
        wy_report(*(const uint8_t *)value >> bit & 1 ? "1" : "0");
    }
}

WY_COLD void wy_show_int(const wy_format *format, const void *value) {
    enum { SHOWN_DIGITS = 200 };
    (void)format;
    char *digits = wy_digits(*(const int64_t *)value);
    if (strlen(digits) > SHOWN_DIGITS + 3) {
        memcpy(digits + SHOWN_DIGITS, "...", sizeof "...");
    }
    wy_report(digits);
    free(digits);
}

WY_COLD void wy_show_packed_int(const wy_format *format, const void *value) {
    wy_show_int(format, &(int64_t){*(const uint8_t *)value});
}

WY_COLD void wy_show_array(const wy_format *format, const void *value) {
    const wy_array *array = *(const wy_array *const *)value;
    wy_report("[");
    for (wy_count i = 0; i < array->length; i++) {
        wy_report(i > 0 ? ", " : "");
        if (wy_show_budget <= 0) {
            wy_report("...");
            break;
        }
        wy_show_part(format->parts, (const char *)(array + 1) + (size_t)i * format->size);
    }
    wy_report("]");
}

// A record or a tuple.
WY_COLD void wy_show_members(const wy_format *format, const void *value) {
    const void *members = format->is_boxed ? *(const void *const *)value : value;
    if (wy_show_budget <= 0) {
        wy_report("...");
        return;
    }
    wy_report(format->open);
    for (int i = 0; i < format->count; i++) {
        wy_show_part(&format->parts[i], members);
    }
    wy_report(format->close);
}

WY_COLD void wy_show_hidden(const wy_format *format, const void *value) {
    (void)format;
    for (const wy_hidden *link = *(wy_hidden *const *)value; link; link = (wy_hidden *)link->rest) {
        const wy_format *field = link->field->kind->format;
        wy_report(", ");
        wy_report(link->field->kind->name);
        wy_report(": ");
        field->show(field, link->field + 1);
    }
}

// A union whose tag is its first member. Boxed, it is null or the pointer that is its second arm.
WY_COLD void wy_show_union(const wy_format *format, const void *value) {
    int64_t arm = format->is_boxed ? *(const void *const *)value != NULL : *(const int64_t *)value;
    wy_show_part(&format->parts[arm], value);
}

WY_COLD void wy_show_callable(const wy_format *format, const void *value) {
    (void)format;
    wy_report(wy_unwrap(*(wy_object *const *)value)->kind->name);
}

WY_COLD void wy_show(const char *label, const wy_format *format, const void *value) {
    enum { SHOWN_VALUES = 60 };
    wy_show_budget = SHOWN_VALUES;
    wy_report("  note: ");
    wy_report(label);
    wy_report(" = ");
    format->show(format, value);
    wy_report("\n");
}

WY_COLD void wy_show_number(const char *label, int64_t number) {
    static const wy_format format = {.show = wy_show_int};
    wy_show(label, &format, &number);
}

// Either check may be NULL, if it was proved.
WY_COLD _Noreturn void wy_fail_index(const wy_check *lower, const wy_check *upper, int64_t index,
                                     wy_count length) {
    const wy_check *check = !upper || (lower && wy_compare(index, 0) < 0) ? lower : upper;
    wy_fail_begin(check, NULL);
    wy_show_number("index", index);
    wy_show_number("length", length);
    wy_fail_end(check);
}

#endif
