#include "driver/proving.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "driver/report/report.h"
#include "driver/system/lifetime.h"

enum { PROGRESS_DELAY_MILLISECONDS = 200, PROGRESS_PERIOD_MILLISECONDS = 50 };

#define CLEAR_LINE "\r\033[K"

// ---- The progress line. It appears only once a proof has taken long enough to be noticed.

typedef struct {
    int64_t due; // the time of the next update
    bool is_shown;
} Progress;

static int64_t milliseconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static void show_progress(void *context, uint32_t done, uint32_t total) {
    Progress *progress = context;
    int64_t now = milliseconds_now();
    if (now >= progress->due) {
        fprintf(stderr, CLEAR_LINE "proving: %u of %u functions", done, total);
        *progress = (Progress){now + PROGRESS_PERIOD_MILLISECONDS, true};
    }
}

// ---- Settings

typedef enum {
    PURPOSE_BUILD,  // giving up only costs a check, so the budget is small and nothing is explained
    PURPOSE_REPORT, // no code follows
    PURPOSE_BOTH,
} Purpose;

static uint32_t usable_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (uint32_t)CPU_COUNT(&cores) : 1;
}

static const char *cache_directory(Arena *arena, const Options *options) {
    if (options->no_cache) {
        return NULL;
    }
    if (options->cache_directory) {
        return options->cache_directory;
    }
    const char *caches = getenv("XDG_CACHE_HOME");
    if (caches && caches[0] != '\0') {
        return path_join(arena, caches, "whileyc");
    }
    const char *home = getenv("HOME");
    return home && home[0] != '\0' ? path_join(arena, home, ".cache/whileyc") : NULL;
}

static uint32_t budget(const Options *options, bool explains) {
    if (options->timeout == 0) {
        return explains ? VERIFY_DEFAULT_BUDGET : VERIFY_BUILD_BUDGET;
    }
    double steps = options->timeout * VERIFY_STEPS_PER_SECOND;
    if (steps < 1) {
        return 1; // to the solver, 0 means no limit
    }
    return steps < UINT32_MAX ? (uint32_t)steps : UINT32_MAX;
}

static VerifyOptions verifier_options(const Compilation *compilation, Purpose purpose) {
    bool explains = purpose != PURPOSE_BUILD;
    const Options *options = compilation->options;
    return (VerifyOptions){
        .infers = !options->no_infer,
        .is_strict = options->typing.strict,
        .explains = explains,
        .skips_erasure = purpose == PURPOSE_REPORT,
        .budget = budget(options, explains),
        .jobs = lifetime_affordable_threads(options->jobs > 0 ? options->jobs : usable_cores(),
                                            VERIFY_LARGEST_STACK),
        .cache_directory = cache_directory(compilation->arena, options),
        .shard = options->shard_count > 0 ? options->shard - 1 : 0,
        .shard_count = options->shard_count,
        .only = compilation->only_proves,
    };
}

// ---- Running

static ExitStatus run_verifier(Compilation *compilation, Purpose purpose) {
    VerifyOptions options = verifier_options(compilation, purpose);
    Progress progress = {.due = milliseconds_now() + PROGRESS_DELAY_MILLISECONDS};
    if (report_is_on_terminal()) {
        options.progress = show_progress;
        options.progress_context = &progress;
    }
    options.interrupt = lifetime_begin_stoppable();
    compilation->verification = verify_program(compilation->arena, compilation->program, &options,
                                               &compilation->diagnostics);
    if (progress.is_shown) {
        fputs(CLEAR_LINE, stderr);
    }
    lifetime_end_stoppable();
    const char *fault = compilation->verification.fault;
    return fault ? status_internal("the verifier", fault) : EXIT_FINE;
}

ExitStatus proving_verify(Compilation *compilation) {
    return run_verifier(compilation, PURPOSE_REPORT);
}

// The outcome of proving nothing, so that reports can still list the obligations.
static Verification leave_unproved(Arena *arena, const Program *program) {
    Verification result = {.verdicts = ARENA_ARRAY(arena, Verdict, program->checks.count)};
    for (uint32_t i = 0; i < program->checks.count; i++) {
        Check *check = program->checks.items[i];
        const Source *source = check->static_span.source;
        if (!source || source->is_library || check->duty == DUTY_COVERED ||
            check->duty == DUTY_DELEGATED) {
            continue;
        }
        VECTOR_PUSH(arena, &result.obligations, check);
        if (check->duty == DUTY_TRUSTED) {
            result.verdicts[check->id].status = STATUS_ASSUMED;
            result.assumed++;
        } else {
            result.unproved++;
        }
    }
    return result;
}

// `verify` lets some unproved obligations pass with a warning. `--checks=none` lets none pass.
static void refuse_unproved(Diagnostics *diagnostics) {
    for (uint32_t i = 0; i < diagnostics->list.count; i++) {
        Diagnostic *diagnostic = diagnostics->list.items[i];
        if (diagnostic->code >= CODE_PRECONDITION_UNPROVED &&
            diagnostic->code <= CODE_EXPONENT_UNPROVED &&
            diagnostic->code != CODE_ASSUMPTION_TRUSTED) {
            diagnostic->severity = SEVERITY_ERROR;
        }
    }
}

ExitStatus proving_for_build(Compilation *compilation) {
    ExitStatus status = EXIT_FINE;
    switch (compilation->options->checks) {
    case CHECKS_ALL:
        compilation->verification = leave_unproved(compilation->arena, compilation->program);
        break;
    case CHECKS_UNPROVED:
    case CHECKS_AUDIT:
        status = run_verifier(compilation, PURPOSE_BUILD);
        break;
    case CHECKS_NONE:
        status = run_verifier(compilation, PURPOSE_BOTH);
        refuse_unproved(&compilation->diagnostics);
        break;
    }
    return status;
}

const Verdict *proving_usable_verdicts(const Compilation *compilation) {
    if (compilation->options->checks == CHECKS_ALL ||
        library_find_substitute(compilation->syntax)) {
        return NULL;
    }
    return compilation->verification.verdicts;
}

uint32_t proving_remaining_checks(const Compilation *compilation) {
    CheckList obligations = compilation->verification.obligations;
    const Verdict *verdicts = proving_usable_verdicts(compilation);
    if (!verdicts || compilation->options->checks == CHECKS_AUDIT) {
        return obligations.count;
    }
    uint32_t remaining = 0;
    for (uint32_t i = 0; i < obligations.count; i++) {
        remaining += !verdicts[obligations.items[i]->id].is_erasable;
    }
    return remaining;
}
