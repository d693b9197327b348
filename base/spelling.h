// Finds the name that a misspelt one most likely meant.
#ifndef WHILEYC_BASE_SPELLING_H
#define WHILEYC_BASE_SPELLING_H

#include <stdint.h>

// Set `written` and zero the rest, then offer each candidate.
typedef struct {
    const char *written;
    const char *best; // NULL while nothing is close enough; the first of equally close ones
    uint32_t distance;
} Spelling;

void spelling_offer(Spelling *spelling, const char *candidate);

#endif
