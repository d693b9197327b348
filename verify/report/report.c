// Each check is reported once, by its first failure that a run confirms, or else by its first.
//
// A check that wyc would not ask for is an error only if it is refuted, and a warning otherwise.
// So is one that wyc would prove from something that is not guaranteed.
#include "verify/report/report.h"

#include "base/text.h"
#include "verify/report/counterexample.h"

enum { REPLAYS_PER_CHECK = 4, REPLAYS_PER_FUNCTION = 64 };

typedef struct {
    const Function *function;
    const Failure *failure;
    Counterexample counterexample;
    uint32_t replays;
} Complaint;

typedef struct {
    const Report *report;
    Arena *arena;
    Diagnostics *diagnostics;
    Complaint *complaints; // by Check.id
    bool *is_relied_on;    // by Function.index: an invariant that runs where it was not looked into
} Reporter;

// ---- Notes

static bool is_same_place(Span left, Span right) {
    return left.source == right.source && left.start == right.start && left.end == right.end;
}

static void note_clause(const Reporter *reporter, Diagnostic *diagnostic, const char *type,
                        Span clause) {
    diagnostics_note(reporter->diagnostics, diagnostic, "`%s` requires `%s` (%s)", type,
                     span_excerpt(reporter->arena, clause), span_location(reporter->arena, clause));
}

// Names the clauses of the arms of a union, since no single one of them is to blame.
static void note_arms(const Reporter *reporter, Diagnostic *diagnostic, const Type *type) {
    const Program *program = reporter->report->survey->program;
    TypeList arms = lattice_arms(program->lattice, type);
    for (uint32_t i = 0; i < arms.count; i++) {
        if (arms.items[i]->kind == TYPE_NAMED) {
            const TypeDeclaration *declaration = arms.items[i]->named.declaration;
            FunctionList invariants = core_invariants(program, declaration);
            for (uint32_t j = 0; j < invariants.count; j++) {
                Span clause = invariants.items[j]->body.items[0]->result.value->span;
                if (clause.source) {
                    note_clause(reporter, diagnostic, declaration->name->text, clause);
                }
            }
        }
    }
}

static void note_part(const Reporter *reporter, Diagnostic *diagnostic, const Failure *failure) {
    Arena *arena = reporter->arena;
    const Check *check = failure->check;
    Blame blame = failure->blame;
    if (failure->cause != check) {
        diagnostics_note(reporter->diagnostics, diagnostic, "%s (%s)",
                         check_static_message(arena, failure->cause),
                         span_location(arena, failure->cause->static_span));
    }
    if (!blame.conjunct.source) {
        if (failure->cause->type) {
            note_arms(reporter, diagnostic, failure->cause->type);
        }
    } else if (blame.declaration) {
        note_clause(reporter, diagnostic, blame.declaration->name->text, blame.conjunct);
    } else if (!is_same_place(blame.conjunct, failure->cause->subject)) {
        diagnostics_note(reporter->diagnostics, diagnostic, "the part in doubt is `%s` (%s)",
                         span_excerpt(arena, blame.conjunct), span_location(arena, blame.conjunct));
    } else if (failure->cause == check &&
               (check->kind == CHECK_PRECONDITION || check->kind == CHECK_POSTCONDITION)) {
        diagnostics_note(reporter->diagnostics, diagnostic, "the clause is at %s",
                         span_location(arena, blame.conjunct));
    }
}

static void note_inputs(const Reporter *reporter, Diagnostic *diagnostic,
                        const Complaint *complaint) {
    BindingList inputs = complaint->counterexample.inputs;
    Text text = {.arena = reporter->arena};
    for (uint32_t i = 0; i < inputs.count; i++) {
        text_format(&text, "%s%s = %s", i ? ", " : "fails when ", inputs.items[i].name,
                    inputs.items[i].value);
    }
    if (!inputs.count) {
        text_format(&text, "fails when `%s` runs", complaint->function->name->text);
    }
    diagnostics_note(reporter->diagnostics, diagnostic, "%s", text_string(&text));
    diagnostic->counterexample = inputs;
}

static const char *describe_call_clue(Arena *arena, SymbolSource clue) {
    if (!clue.callee) {
        return "a call through a value is known only by its type, which may need to say more";
    }
    const char *name = clue.callee->name->text;
    if (clue.callee->kind == FUNCTION_METHOD) {
        return arena_format(arena,
                            "`%s` may change statics and any cell that it can reach, and is known "
                            "only by its contract: its `ensures` may need to say more",
                            name);
    }
    return arena_format(
        arena, "`%s` is known only by its contract: its `ensures` may need to say more", name);
}

static const char *describe_what_is_missing(Arena *arena, const Failure *failure) {
    SymbolSource clue = failure->clue;
    if (failure->result == RESULT_EXHAUSTED) {
        return "the solver ran out of budget: try a larger --timeout, or an `assert` as a step "
               "on the way";
    }
    if (failure->result == RESULT_LENIENT) {
        return "the proof needs something that is not guaranteed: that a method leaves alone the "
               "cells that it can reach through a static or a closure, or that a `for` invariant "
               "holds after the last pass";
    }
    if (failure->cause->kind == CHECK_HIDDEN_PRECONDITION) {
        return "the value may be any callable of its type whose address is taken, and one of "
               "those has a `requires`";
    }
    switch (clue.kind) {
    case SOURCE_LOOP:
        return arena_format(
            arena, "the loop at %s changes %s: its invariant (`where`) may need to say more",
            span_location(arena, clue.span),
            clue.name ? arena_format(arena, "`%s`", clue.name->text) : "the heap");
    case SOURCE_CALL:
        return describe_call_clue(arena, clue);
    case SOURCE_STATIC:
        return "a static that is not `final` is known only by its type, and by any `requires`";
    case SOURCE_NONE:
    case SOURCE_MERGE:
        break;
    }
    return "no input that fails was found: a `requires`, or a lemma, may be missing";
}

// ---- Diagnostics

static Severity warning_severity(const Reporter *reporter) {
    return reporter->report->survey->options->is_strict ? SEVERITY_ERROR : SEVERITY_WARNING;
}

static bool is_firm(const Failure *failure) {
    return failure->check->duty == DUTY_FIRM && failure->result != RESULT_LENIENT &&
           !failure->is_foreign;
}

static void complain(const Reporter *reporter, const Complaint *complaint) {
    const Failure *failure = complaint->failure;
    const Check *check = failure->check;
    Diagnostic *diagnostic =
        diagnostics_error(reporter->diagnostics, check_static_code(check), check->static_span, "%s",
                          check_static_message(reporter->arena, check));
    if (!is_firm(failure) && !complaint->counterexample.is_found) {
        diagnostic->severity = warning_severity(reporter);
    }
    note_part(reporter, diagnostic, failure);
    if (failure->is_foreign) {
        diagnostics_note(reporter->diagnostics, diagnostic,
                         "it is evaluated on behalf of `%s` (%s)", complaint->function->name->text,
                         span_location(reporter->arena, complaint->function->span));
    }
    if (complaint->counterexample.is_found) {
        note_inputs(reporter, diagnostic, complaint);
    } else {
        diagnostics_note(reporter->diagnostics, diagnostic, "%s",
                         describe_what_is_missing(reporter->arena, failure));
    }
}

static void warn_of_vacuity(const Reporter *reporter, const Function *function) {
    Diagnostic *diagnostic = NULL;
    if (function->kind == FUNCTION_INVARIANT) {
        diagnostic = diagnostics_warning(
            reporter->diagnostics, CODE_UNSATISFIABLE, function->constrains->span,
            "no value meets the invariant of `%s`", function->constrains->name->text);
    } else {
        Span clause = VECTOR_LAST(&function->preconditions).condition->span;
        diagnostic = diagnostics_warning(
            reporter->diagnostics, CODE_UNSATISFIABLE, clause.source ? clause : function->span,
            "no arguments meet the `requires` of `%s`", function->name->text);
    }
    diagnostic->severity = warning_severity(reporter);
    diagnostics_note(reporter->diagnostics, diagnostic,
                     "code that assumes it can never run, so the proofs there show nothing");
}

static bool is_worth_telling(const Reporter *reporter, const Function *function,
                             const Failure *failure) {
    if (failure->check->duty == DUTY_TRUSTED || failure->check->duty == DUTY_DELEGATED) {
        return false;
    }
    // An invariant is judged where it is used, if it can be.
    if (function->kind == FUNCTION_INVARIANT) {
        return reporter->is_relied_on[function->index] && !survey_is_library(function);
    }
    return reporter->report->survey->functions[function->index].treatment == TREATMENT_PROVE ||
           failure->check->kind == CHECK_HIDDEN_PRECONDITION;
}

// An invariant, a variant or library code is run only on what its users give it, so an input that
// fails it shows nothing.
static bool may_be_replayed(const Function *function) {
    return function->kind != FUNCTION_INVARIANT && function->kind != FUNCTION_VARIANT &&
           !survey_is_library(function);
}

static void collect_complaints(const Reporter *reporter, const Function *function) {
    const Findings *findings = &reporter->report->findings[function->index];
    const VerifyOptions *options = reporter->report->survey->options;
    bool has_error = false;
    for (uint32_t i = 0; i < findings->failures.count; i++) {
        has_error |= is_firm(&findings->failures.items[i]);
    }
    uint32_t replays = 0;
    for (uint32_t i = 0; i < findings->failures.count; i++) {
        const Failure *failure = &findings->failures.items[i];
        Complaint *complaint = &reporter->complaints[failure->check->id];
        if (!is_worth_telling(reporter, function, failure) || complaint->counterexample.is_found ||
            (options->interrupt && atomic_load(options->interrupt))) {
            continue;
        }
        Counterexample found = {0};
        if (may_be_replayed(function) && complaint->replays++ < REPLAYS_PER_CHECK &&
            replays++ < REPLAYS_PER_FUNCTION) {
            found = counterexample_find(reporter->arena, reporter->report->survey, function,
                                        findings->statics, failure);
        }
        // What follows from a `for` invariant that is not proved is no news beside that.
        bool is_echo = has_error && failure->result == RESULT_LENIENT;
        bool is_graver = !complaint->failure || (is_firm(failure) && !is_firm(complaint->failure));
        if (found.is_found || (is_graver && !is_echo)) {
            *complaint = (Complaint){function, failure, found, complaint->replays};
        }
    }
}

static void explain(Reporter *reporter) {
    const Report *report = reporter->report;
    FunctionList functions = report->survey->program->functions;
    for (uint32_t i = 0; i < functions.count; i++) {
        for (uint32_t j = 0; j < report->findings[i].dependencies.count; j++) {
            reporter->is_relied_on[report->findings[i].dependencies.items[j].callee->index] = true;
        }
    }
    for (uint32_t i = 0; i < functions.count; i++) {
        const Function *function = functions.items[i];
        if (!report->is_listed[i]) {
            continue;
        }
        if (report->findings[i].is_too_large && !survey_is_library(function)) {
            diagnostics_error(report->diagnostics, CODE_LIMIT_EXCEEDED, function->span,
                              "`%s` is too large to verify: split it up", function->name->text);
        }
        if (report->findings[i].is_vacuous) {
            warn_of_vacuity(reporter, function);
        }
        collect_complaints(reporter, function);
    }
    for (uint32_t i = 0; i < report->survey->program->checks.count; i++) {
        if (reporter->complaints[i].failure) {
            complain(reporter, &reporter->complaints[i]);
        }
    }
}

// ---- The list

static bool is_obligation(const Reporter *reporter, const Check *check, Status status) {
    if (reporter->complaints[check->id].failure) {
        return true;
    }
    if (!reporter->report->is_listed[check->owner->index] || survey_is_library(check->owner) ||
        check->duty == DUTY_COVERED || check->duty == DUTY_DELEGATED) {
        return false;
    }
    // A lenient check that nothing was said about is answered for where it is evaluated.
    return check->duty != DUTY_LENIENT || status != STATUS_UNPROVED;
}

void report_findings(const Report *report, Verification *result) {
    const Program *program = report->survey->program;
    Reporter reporter = {report, report->arena, report->diagnostics,
                         ARENA_ARRAY(report->arena, Complaint, program->checks.count),
                         ARENA_ARRAY(report->arena, bool, program->functions.count)};
    if (report->survey->options->explains) {
        explain(&reporter);
    }
    uint32_t *counts[] = {[STATUS_UNPROVED] = &result->unproved,
                          [STATUS_PROVED] = &result->proved,
                          [STATUS_REFUTED] = &result->refuted,
                          [STATUS_ASSUMED] = &result->assumed};
    for (uint32_t i = 0; i < program->checks.count; i++) {
        Verdict *verdict = &result->verdicts[i];
        if (reporter.complaints[i].failure) {
            bool is_refuted = reporter.complaints[i].counterexample.is_found;
            *verdict = (Verdict){is_refuted ? STATUS_REFUTED : STATUS_UNPROVED, false};
        }
        if (is_obligation(&reporter, program->checks.items[i], verdict->status)) {
            VECTOR_PUSH(report->arena, &result->obligations, program->checks.items[i]);
            ++*counts[verdict->status];
        }
    }
}
