// The verifier's pipeline: survey the program, verify each function by itself, decide the verdicts,
// and explain what is left.
#include "verify/verify.h"

#include <xxhash.h>
#include <z3.h>

#include "verify/report/report.h"
#include "verify/verdicts.h"
#include "verify/workers.h"

const char *verify_solver_version(Arena *arena) {
    unsigned major = 0;
    unsigned minor = 0;
    unsigned build = 0;
    unsigned revision = 0;
    Z3_get_version(&major, &minor, &build, &revision);
    return arena_format(arena, "%u.%u.%u", major, minor, build);
}

// A shard is chosen by name, so that an edit moves no function away from its cache.
static bool is_in_shard(const VerifyOptions *options, const Function *function) {
    if (options->only || !options->shard_count) {
        return !options->only || function->name == options->only;
    }
    uint64_t hash = function->module ? function->module->hash : 0;
    if (function->name) {
        hash = XXH3_64bits_withSeed(function->name->text, function->name->length, hash);
    }
    return hash % options->shard_count == options->shard;
}

// A shard also needs to know which functions end, whoever reports on them.
static FunctionList choose_functions(Arena *arena, const Survey *survey, const bool *is_listed) {
    FunctionList chosen = {0};
    for (uint32_t i = 0; i < survey->program->functions.count; i++) {
        const FunctionSurvey *function = &survey->functions[i];
        if (function->treatment != TREATMENT_KEEP && (is_listed[i] || function->must_end)) {
            VECTOR_PUSH(arena, &chosen, survey->program->functions.items[i]);
        }
    }
    return chosen;
}

// Marks the `for` invariants that were taken to hold after their loops, but have not earned that.
// Gives the functions that must be verified again without them.
static FunctionList find_doubts(Arena *arena, const Survey *survey, const Findings *findings,
                                const bool *holds_unchecked, bool *is_doubted) {
    FunctionList doubtful = {0};
    for (uint32_t i = 0; i < survey->program->functions.count; i++) {
        bool is_doubtful = false;
        CheckList facts = findings[i].unchecked_facts;
        for (uint32_t j = 0; j < facts.count; j++) {
            uint32_t id = facts.items[j]->id;
            is_doubtful |= !holds_unchecked[id] && !is_doubted[id];
            is_doubted[id] |= !holds_unchecked[id];
        }
        if (is_doubtful) {
            VECTOR_PUSH(arena, &doubtful, survey->program->functions.items[i]);
        }
    }
    return doubtful;
}

static bool is_interrupted(const VerifyOptions *options) {
    return options->interrupt && atomic_load(options->interrupt);
}

Verification verify_program(Arena *arena, const Program *program, const VerifyOptions *options,
                            Diagnostics *diagnostics) {
    Survey survey = survey_program(arena, program, options);
    bool *is_listed = ARENA_ARRAY(arena, bool, program->functions.count);
    for (uint32_t i = 0; i < program->functions.count; i++) {
        is_listed[i] = is_in_shard(options, program->functions.items[i]);
    }
    bool *is_doubted = ARENA_ARRAY(arena, bool, program->checks.count);
    Workers workers = {.arena = arena,
                       .survey = &survey,
                       .findings = ARENA_ARRAY(arena, Findings, program->functions.count),
                       .is_doubted = is_doubted};
    Verification result = {0};
    FunctionList pending = choose_functions(arena, &survey, is_listed);
    do {
        workers_run(&workers, pending);
        Decision decision = verdicts_decide(arena, &survey, workers.findings);
        result.verdicts = decision.verdicts;
        pending =
            find_doubts(arena, &survey, workers.findings, decision.holds_unchecked, is_doubted);
    } while (pending.count && !is_interrupted(options));

    if (!is_interrupted(options) && !workers.fault) {
        report_findings(&(Report){arena, &survey, workers.findings, is_listed, diagnostics},
                        &result);
    }
    if (is_interrupted(options) || workers.fault) {
        result = (Verification){.verdicts = ARENA_ARRAY(arena, Verdict, program->checks.count),
                                .is_interrupted = is_interrupted(options),
                                .fault = workers.fault};
    }
    result.queries = workers.queries;
    result.cache_hits = workers.cache_hits;
    workers_finish(&workers);
    return result;
}
