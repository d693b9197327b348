// What a verdict takes on trust: the places where a proof relies on someone's word.
#ifndef WHILEYC_DRIVER_REPORT_TRUST_H
#define WHILEYC_DRIVER_REPORT_TRUST_H

#include "driver/pipeline.h"

typedef struct {
    const char *kind; // `assume`, `unsafe`, `native` or `library`
    Span span;
    const char *description;
} Trusted;

typedef VECTOR(Trusted) TrustList;

// Empty if nothing was proved. Every shard gives the whole list.
TrustList trust_list(const Compilation *compilation);

#endif
