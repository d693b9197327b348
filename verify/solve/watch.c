// The lock keeps the solver alive while it is being interrupted.
#include "verify/solve/watch.h"

static double seconds_on(clockid_t clock) {
    struct timespec time = {0};
    clock_gettime(clock, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

void watch_init(Watch *watch, const atomic_bool *interrupt) {
    *watch = (Watch){.interrupt = interrupt};
    pthread_mutex_init(&watch->lock, NULL);
}

void watch_destroy(Watch *watch) {
    pthread_mutex_destroy(&watch->lock);
}

bool watch_is_interrupted(const Watch *watch) {
    return watch->interrupt && atomic_load(watch->interrupt);
}

void watch_begin(Watch *watch, Z3_context context, Z3_solver solver, double seconds) {
    pthread_mutex_lock(&watch->lock);
    if (pthread_getcpuclockid(pthread_self(), &watch->clock) != 0) {
        watch->clock = CLOCK_MONOTONIC;
    }
    watch->context = context;
    watch->solver = solver;
    watch->deadline = seconds_on(watch->clock) + seconds;
    watch->has_fired = false;
    pthread_mutex_unlock(&watch->lock);
}

bool watch_end(Watch *watch) {
    pthread_mutex_lock(&watch->lock);
    watch->context = NULL;
    bool has_fired = watch->has_fired;
    pthread_mutex_unlock(&watch->lock);
    return has_fired;
}

void watch_poll(Watch *watch) {
    pthread_mutex_lock(&watch->lock);
    if (watch->context &&
        (watch_is_interrupted(watch) || seconds_on(watch->clock) > watch->deadline)) {
        watch->has_fired = true;
        if (watch->solver) {
            Z3_solver_interrupt(watch->context, watch->solver);
        } else {
            Z3_interrupt(watch->context);
        }
    }
    pthread_mutex_unlock(&watch->lock);
}
