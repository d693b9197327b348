// Lets another thread stop a solver: at the user's request, or because Z3 has been running for far
// longer than its budget should allow. Z3 does not count every step of non-linear arithmetic.
#ifndef WHILEYC_VERIFY_SOLVE_WATCH_H
#define WHILEYC_VERIFY_SOLVE_WATCH_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <time.h>
#include <z3.h>

typedef struct {
    pthread_mutex_t lock;
    const atomic_bool *interrupt; // may be NULL
    Z3_context context;           // NULL between queries
    Z3_solver solver;
    clockid_t clock; // the processor time of the thread that is solving
    double deadline;
    bool has_fired;
} Watch;

void watch_init(Watch *watch, const atomic_bool *interrupt);
void watch_destroy(Watch *watch);
bool watch_is_interrupted(const Watch *watch);

// For the thread that solves, around a query. The end tells whether it was stopped. With no
// solver, all work in the context is stopped, and later work may be too.
void watch_begin(Watch *watch, Z3_context context, Z3_solver solver, double seconds);
bool watch_end(Watch *watch);
// For the thread that watches, every so often.
void watch_poll(Watch *watch);

#endif
