// The workers take functions from a shared counter. The calling thread does no proving: it reports
// progress, and stops a solver that has overrun or that the user has interrupted.
#include "verify/workers.h"

#include <signal.h>

#include "verify/solve/cache.h"
#include "verify/solve/prove.h"
#include "verify/solve/translate.h"

enum {
    SMALLEST_STACK = 16 * 1024 * 1024,
    SIGNAL_STACK = 256 * 1024,
    POLL_NANOSECONDS = 20 * 1000 * 1000,
    NANOSECONDS_PER_SECOND = 1000 * 1000 * 1000,
    // Raise it with any change to how a problem is solved, or to the form of a cache entry.
    SOLVING_REVISION = 4,
};

typedef struct {
    Workers *workers;
    FunctionList functions;
    const char *salt;
    atomic_uint next;
    atomic_uint done;
    pthread_mutex_t lock;
    pthread_cond_t has_ended;
    uint32_t running;
} Round;

typedef struct {
    Round *round;
    pthread_t thread;
    Arena *arena;
    Watch watch;
    uint32_t queries;
    uint32_t cache_hits;
    const char *fault;
} Worker;

static Answer answer_problem(Worker *worker, Problem *problem) {
    Arena *scratch = problem->terms->arena;
    const char *directory = worker->round->workers->survey->options->cache_directory;
    Answer answer = prove_nothing(problem);
    if (!prove_is_needed(problem)) {
        return answer;
    }
    problem_add_axioms(problem);
    Fingerprint key = {0};
    if (directory) {
        key = problem_fingerprint(problem, worker->round->salt);
        if (cache_load(scratch, directory, key, &answer)) {
            worker->cache_hits += problem->goals.count;
            return answer;
        }
    }
    if (!worker->queries) {
        vocabulary_prepare_thread();
    }
    Proof proof = prove(problem, &worker->watch);
    worker->queries += proof.queries;
    if (proof.fault) {
        worker->fault = arena_format(worker->arena, "%s", proof.fault);
        return answer;
    }
    if (directory && proof.is_repeatable) {
        cache_store(scratch, directory, key, &proof.answer);
    }
    return proof.answer;
}

static void verify_function(Worker *worker, const Function *function) {
    Workers *workers = worker->round->workers;
    Arena *scratch = arena_create_like(worker->arena);
    Unit *unit = unit_encode(scratch, workers->survey, function, workers->is_doubted);
    Answer answer = unit->is_too_large ? (Answer){0} : answer_problem(worker, &unit->problem);
    workers->findings[function->index] =
        findings_gather(worker->arena, workers->survey, unit, &answer);
    arena_destroy(scratch);
}

static void *work(void *context) {
    Worker *worker = context;
    Round *round = worker->round;
    // Without a spare stack, the host's crash handler could not run after an overflow.
    const stack_t spare = {.ss_sp = arena_allocate(worker->arena, SIGNAL_STACK, 1),
                           .ss_size = SIGNAL_STACK};
    stack_t previous;
    sigaltstack(&spare, &previous);
    for (uint32_t i = atomic_fetch_add(&round->next, 1);
         i < round->functions.count && !watch_is_interrupted(&worker->watch);
         i = atomic_fetch_add(&round->next, 1)) {
        verify_function(worker, round->functions.items[i]);
        atomic_fetch_add(&round->done, 1);
    }
    sigaltstack(&previous, NULL);
    pthread_mutex_lock(&round->lock);
    round->running--;
    pthread_cond_signal(&round->has_ended);
    pthread_mutex_unlock(&round->lock);
    return NULL;
}

// No more than the calling thread has, since its owner knows what memory can be afforded.
static size_t preferred_stack(void) {
    size_t size = VERIFY_LARGEST_STACK;
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstacksize(&attributes, &size);
        pthread_attr_destroy(&attributes);
    }
    return size > VERIFY_LARGEST_STACK ? VERIFY_LARGEST_STACK
           : size < SMALLEST_STACK     ? SMALLEST_STACK
                                       : size;
}

static bool start(Worker *worker) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    bool is_started = false;
    for (size_t size = preferred_stack(); !is_started && size >= SMALLEST_STACK; size /= 2) {
        is_started = pthread_attr_setstacksize(&attributes, size) == 0 &&
                     pthread_create(&worker->thread, &attributes, work, worker) == 0;
    }
    pthread_attr_destroy(&attributes);
    return is_started;
}

// Called with the lock held.
static void supervise(Round *round, Worker *team, uint32_t count) {
    const VerifyOptions *options = round->workers->survey->options;
    while (round->running) {
        struct timespec until = {0};
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += POLL_NANOSECONDS;
        until.tv_sec += until.tv_nsec / NANOSECONDS_PER_SECOND;
        until.tv_nsec %= NANOSECONDS_PER_SECOND;
        pthread_cond_timedwait(&round->has_ended, &round->lock, &until);
        for (uint32_t i = 0; i < count; i++) {
            watch_poll(&team[i].watch);
        }
        if (options->progress) {
            options->progress(options->progress_context, atomic_load(&round->done),
                              round->functions.count);
        }
    }
}

void workers_run(Workers *workers, FunctionList functions) {
    Arena *arena = workers->arena;
    const VerifyOptions *options = workers->survey->options;
    Round round = {.workers = workers,
                   .functions = functions,
                   .salt = arena_format(arena, "%s %d %s", WHILEYC_VERSION, SOLVING_REVISION,
                                        verify_solver_version(arena)),
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .has_ended = PTHREAD_COND_INITIALIZER};
    uint32_t count = options->jobs < functions.count ? options->jobs : functions.count;
    Worker *team = ARENA_ARRAY(arena, Worker, count);
    pthread_mutex_lock(&round.lock);
    for (; round.running < count; round.running++) {
        Worker *worker = &team[round.running];
        *worker = (Worker){.round = &round, .arena = arena_create_like(arena)};
        VECTOR_PUSH(arena, &workers->arenas, worker->arena);
        watch_init(&worker->watch, options->interrupt);
        if (!start(worker)) {
            watch_destroy(&worker->watch);
            break;
        }
    }
    uint32_t started = round.running;
    supervise(&round, team, started);
    pthread_mutex_unlock(&round.lock);
    if (count && !started) {
        arena_exhausted(arena); // there is no room for even one stack
    }
    for (uint32_t i = 0; i < started; i++) {
        pthread_join(team[i].thread, NULL);
        watch_destroy(&team[i].watch);
        workers->queries += team[i].queries;
        workers->cache_hits += team[i].cache_hits;
        if (team[i].fault) {
            workers->fault = arena_format(arena, "%s", team[i].fault);
        }
    }
    pthread_cond_destroy(&round.has_ended);
    pthread_mutex_destroy(&round.lock);
}

void workers_finish(Workers *workers) {
    for (uint32_t i = 0; i < workers->arenas.count; i++) {
        arena_destroy(workers->arenas.items[i]);
    }
}
