// Closeness is the number of characters inserted, removed, replaced or swapped with a neighbour.
// Case is ignored, and one edit is allowed for every three characters.
#include "base/spelling.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

enum { LONGEST_WORD = 48, CHARACTERS_PER_EDIT = 3 };

static bool same_letter(char first, char second) {
    return tolower((unsigned char)first) == tolower((unsigned char)second);
}

static uint32_t smaller(uint32_t first, uint32_t second) {
    return first < second ? first : second;
}

static uint32_t edit_distance(const char *from, uint32_t from_length, const char *into,
                              uint32_t into_length) {
    // edits[i][j] turns the first i characters of one word into the first j of the other.
    uint32_t edits[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (uint32_t i = 0; i <= from_length; i++) {
        for (uint32_t j = 0; j <= into_length; j++) {
            if (i == 0 || j == 0) {
                edits[i][j] = i + j;
                continue;
            }
            uint32_t best = smaller(smaller(edits[i - 1][j], edits[i][j - 1]) + 1,
                                    edits[i - 1][j - 1] + !same_letter(from[i - 1], into[j - 1]));
            if (i > 1 && j > 1 && same_letter(from[i - 1], into[j - 2]) &&
                same_letter(from[i - 2], into[j - 1])) {
                best = smaller(best, edits[i - 2][j - 2] + 1);
            }
            edits[i][j] = best;
        }
    }
    return edits[from_length][into_length];
}

void spelling_offer(Spelling *spelling, const char *candidate) {
    uint32_t written_length = (uint32_t)strnlen(spelling->written, LONGEST_WORD + 1);
    uint32_t length = (uint32_t)strnlen(candidate, LONGEST_WORD + 1);
    if (written_length > LONGEST_WORD || length > LONGEST_WORD ||
        strcmp(spelling->written, candidate) == 0) {
        return;
    }
    uint32_t distance = edit_distance(spelling->written, written_length, candidate, length);
    if (distance <= written_length / CHARACTERS_PER_EDIT &&
        (!spelling->best || distance < spelling->distance)) {
        spelling->best = candidate;
        spelling->distance = distance;
    }
}
