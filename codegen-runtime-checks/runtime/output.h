// `debug`, and the printing and `exit` of `std::io`.
#ifndef WHILEYC_RUNTIME_OUTPUT_H
#define WHILEYC_RUNTIME_OUTPUT_H

#include "array.h"

// Stops at once, or a program that prints for ever to a closed pipe would never end.
WY_GENERAL void wy_write(FILE *stream, const char *bytes, size_t count) {
    if (stream == stderr) {
        fflush(stdout);
    }
    if (fwrite(bytes, 1, count, stream) != count && stream == stdout) {
        wy_abandon("error: cannot write to standard output\n", WY_EXIT_ENVIRONMENT);
    }
}

WY_OUTLINE void wy_print_int(FILE *stream, bool ends_line, int64_t number) {
    char digits[24];
    char *start = &digits[sizeof digits - 1];
    *start = '\n';
    if (wy_is_big(number)) {
        char *many = wy_digits(number);
        wy_write(stream, many, strlen(many));
        free(many);
    } else {
        int64_t rest = number < 0 ? -number : number;
        do {
            *--start = (char)('0' + rest % 10);
            rest /= 10;
        } while (rest > 0);
        if (number < 0) {
            *--start = '-';
        }
    }
    wy_write(stream, start, (size_t)(&digits[sizeof digits - 1] - start) + ends_line);
}

// One byte for each element: its value modulo 256.
WY_OUTLINE void wy_print_text(FILE *stream, bool ends_line, const void *text) {
    const int64_t *codes = (const int64_t *)((const wy_array *)text + 1);
    wy_count length = ((const wy_array *)text)->length;
    char bytes[512];
    size_t count = 0;
    for (wy_count i = 0; i < length; i++) {
        int64_t code = codes[i];
        bytes[count++] =
            (char)(wy_is_big(code) ? mpz_fdiv_ui(wy_big_of(code)->value, 256) : (uint64_t)code);
        if (count == sizeof bytes) {
            wy_write(stream, bytes, count);
            count = 0;
        }
    }
    bytes[count] = '\n';
    wy_write(stream, bytes, count + ends_line);
}

WY_OUTLINE void wy_print_packed(FILE *stream, bool ends_line, const void *text) {
    const wy_array *array = text;
    wy_write(stream, (const char *)(array + 1), (size_t)array->length);
    wy_write(stream, "\n", ends_line);
}

WY_OUTLINE void wy_exit(int64_t status) {
    wy_stop((int)(status & UINT8_MAX));
}

#endif
