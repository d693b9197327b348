// The C twin of strings.whiley.
#include "support.h"

enum { MOST_DIGITS = 20 };

typedef struct {
    char *characters;
    long length;
    long capacity;
} Text;

static void append(Text *text, const char *characters, long length) {
    if (text->length + length > text->capacity) {
        text->capacity = 2 * (text->length + length);
        text->characters = or_abort(realloc(text->characters, (size_t)text->capacity));
    }
    memcpy(text->characters + text->length, characters, (size_t)length);
    text->length += length;
}

static void append_number(Text *text, long number) {
    char digits[MOST_DIGITS];
    long start = MOST_DIGITS;
    do {
        digits[--start] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    append(text, digits + start, MOST_DIGITS - start);
}

int main(int argc, char **argv) {
    long lines = read_size(argc, argv);
    Text text = {allocate(1, 1), 0, 1};
    for (long number = 1; number <= lines; number++) {
        append_number(&text, number);
        if (number % 3 == 0) {
            append(&text, " fizz", 5);
        }
        if (number % 5 == 0) {
            append(&text, " buzz", 5);
        }
        append(&text, "\n", 1);
    }
    long sum = 0;
    for (long i = 0; i < text.length; i++) {
        sum += text.characters[i] * (i % 8);
    }
    printf("%ld\n%ld\n", text.length, sum);
    free(text.characters);
    return 0;
}
