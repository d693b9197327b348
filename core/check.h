// Obligations. Lowering makes each one once, as a numbered Check that hangs on the node it guards.
// The verifier gives each number a verdict, and the C emitter keeps or drops it.
#ifndef WHILEYC_CORE_CHECK_H
#define WHILEYC_CORE_CHECK_H

#include "base/codes.h"
#include "types/lattice/lattice.h"

typedef struct Function Function;

typedef enum {
#define CHECK(name, static_code, runtime_code) CHECK_##name,
#include "core/checks.def"
#undef CHECK
} CheckKind;

// What `verify` makes of a check that is not proved.
typedef enum {
    DUTY_FIRM,    // an error
    DUTY_LENIENT, // an error if it is refuted, else a warning: wyc has no such obligation
    // An index, divisor or the like inside a `requires`, `ensures` or loop invariant. A clause
    // means "defined and true", so whoever must prove the clause answers for this too.
    DUTY_COVERED,
    DUTY_TRUSTED, // `assume`, `unsafe` and the C boundary: never proved, always kept
    // Always kept, and no obligation of its own: a CHECK_HIDDEN_PRECONDITION answers for it.
    DUTY_DELEGATED,
} Duty;

typedef struct {
    uint32_t id; // its position in Program.checks
    CheckKind kind;
    Duty duty;
    const Function *owner; // the function in whose body or contract it stands
    Span static_span;      // where `verify` reports it
    Span runtime_span;     // where a failure is reported
    // A failure is reported at the call of the owner instead, if that call has a place.
    bool blames_caller;
    // What is checked: the clause or condition; the index, divisor, length or range; the value.
    Span subject;
    const Type *type;       // for the three kinds of type check
    Span clause;            // for a type check of one `where` clause alone: that clause
    const Function *callee; // for a precondition
} Check;

typedef VECTOR(Check *) CheckList;

typedef enum { STATUS_UNPROVED, STATUS_PROVED, STATUS_REFUTED, STATUS_ASSUMED } Status;

// Verdicts are kept in an array indexed by Check.id. A zeroed array keeps every check.
typedef struct {
    // Proved: in no run of the program with all its checks is this one reached and found false.
    Status status;
    // Proved, and evaluating it always ends, fails no check and prints nothing. Only then may the
    // check be left out, together with its condition.
    bool is_erasable;
} Verdict;

Code check_static_code(const Check *check);
Code check_runtime_code(const Check *check);
// "the result `balance - amount` is not always a `nat`"
const char *check_static_message(Arena *arena, const Check *check);
// "the result `balance - amount` is not a `nat`"
const char *check_runtime_message(Arena *arena, const Check *check);
// What must hold, for a comment: "`balance - amount` is nat", "requires `x > 0`"
const char *check_summary(Arena *arena, const Check *check);

#endif
