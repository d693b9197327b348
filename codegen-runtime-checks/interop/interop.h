// The boundary with C: natives that the user supplies, exports, and the header that declares both.
#ifndef WHILEYC_CODEGEN_INTEROP_INTEROP_H
#define WHILEYC_CODEGEN_INTEROP_INTEROP_H

#include "codegen-runtime-checks/emit/emitter.h"
#include "codegen-runtime-checks/translate/builder.h"

// The call of the host's function for the `native` that is being translated.
Term *interop_call_native(Builder *builder, TermList arguments, const Layout *result);

// Writes what the host links with, and gives the header if one was asked for. It gives false if it
// reported an error.
bool interop_emit(Emitter *emitter, const char **header);

#endif
