// Finding the type arguments of a template at one use.
//
// The callee's types are patterns, matched against the types at hand. What flows into a variable is
// joined into its lower bound, and what is demanded of it is met into its upper bound. The bounds
// only suggest solutions: the caller checks each one in full, so nothing here bears on soundness.
#ifndef WHILEYC_TYPES_INFERENCE_H
#define WHILEYC_TYPES_INFERENCE_H

#include "types/body.h"

// Each is NULL until something bounds it.
typedef struct {
    const Type *lower;
    const Type *firm_lower; // leaves out literals and the like, which can take a narrower type
    const Type *upper;
} VariableBounds;

typedef struct {
    Body *body;
    TypeList variables;
    VariableBounds *bounds;
    bool is_firm;
    Map seen[2]; // pairs already matched, in each direction
} Inference;

typedef enum { PREFER_LOWER, PREFER_UPPER, PREFER_FIRM, PREFERENCE_COUNT } Preference;

Inference inference_start(Body *body, TypeList variables);
// A value of type `actual` goes where the pattern is expected.
void inference_flows_in(Inference *inference, const Type *actual, const Type *pattern,
                        bool is_firm);
// A value of the pattern's type goes where `actual` is expected.
void inference_flows_out(Inference *inference, const Type *pattern, const Type *actual);
// A variable that nothing bounds is void.
TypeList inference_solve(const Inference *inference, Preference preference);

#endif
