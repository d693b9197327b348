// The boundary with C: natives that the user supplies, exports, and the header that declares both.
// docs/interop.md is the contract.
#ifndef WHILEYC_CODEGEN_INTEROP_INTEROP_H
#define WHILEYC_CODEGEN_INTEROP_INTEROP_H

#include "codegen-runtime-checks/emit/emitter.h"
#include "codegen-runtime-checks/translate/builder.h"

// Starts Unit.interface afresh, and asks for the exports if the host can call them.
void interop_request_roots(Builder *builder);

// Comes first in the body of the function that is being translated.
void interop_begin_body(Builder *builder);

// The call of the host's function for the `native` that is being translated.
Term *interop_call_native(Builder *builder, TermList arguments, const Layout *result);

// Writes what the host links with, and fills in the output's header and natives. It gives false if
// it reported an error.
bool interop_emit(Emitter *emitter, CodegenOutput *output);

#endif
