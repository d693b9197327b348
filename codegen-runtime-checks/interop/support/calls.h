// What happens around each call from C to Whiley, and from Whiley to C.
//
// The runtime has global state, so one thread at a time holds the library. A failure gives that
// hold up and tidies the runtime before the host's handler runs, since the handler need not return.
// It cannot mend a static that a method has left half written. So it marks the statics as spoilt,
// and the next call initialises them again.
#ifndef WHILEYC_SUPPORT_CALLS_H
#define WHILEYC_SUPPORT_CALLS_H

#include "../../runtime/history.h"
#include "failure_api.h"

#include <pthread.h>

// Every library defines it, and the program has one.
#define WY_SHARED __attribute__((weak))

// <pthread.h> declares it only under _GNU_SOURCE, which would take many more names from the user.
// NOLINTNEXTLINE(readability-redundant-declaration)
extern int pthread_getattr_np(pthread_t thread, pthread_attr_t *attributes);

WY_SHARED whiley_failure_handler whiley_installed_handler;
WY_SHARED void *whiley_installed_context;

WY_SHARED void whiley_set_failure_handler(whiley_failure_handler handler, void *context) {
    whiley_installed_handler = handler;
    whiley_installed_context = context;
}

// A value that is released even if the call fails.
typedef struct wy_held {
    void (*release)(void *value);
    void *value;
    struct wy_held *next;
} wy_held;

// The state that a call puts back when it returns.
typedef struct {
    wy_held *held;
    bool is_holder; // the thread holds the library
    bool is_writing;
    uintptr_t stack_floor;
    int64_t spoilings;
    int64_t epoch;
    int64_t seen;
    size_t trials;
} wy_frame;

static struct {
    pthread_mutex_t lock;
    wy_held *held;     // by the innermost export
    bool is_ready;     // the statics have their values, or are getting them
    bool is_starting;  // an export is giving them those
    bool is_writing;   // a failure now could leave a static half written
    bool is_too_large; // an int on its way out did not fit
    int64_t spoilings; // failures while writing
    int64_t restarts;  // how many of those have been made good
} wy_host = {.lock = PTHREAD_MUTEX_INITIALIZER};

enum { WY_REPORT_LIMIT = 4096 };

static _Thread_local struct {
    bool is_holder;
    uintptr_t stack_start;
    size_t stack_size;
    size_t report_length;
    char report[WY_REPORT_LIMIT];
    char heading[WY_REPORT_LIMIT]; // the first line, cut into its parts
} wy_thread;

WY_INLINE void wy_host_hold(bool is_holder) {
    if (is_holder != wy_thread.is_holder) {
        (is_holder ? pthread_mutex_lock : pthread_mutex_unlock)(&wy_host.lock);
        wy_thread.is_holder = is_holder;
    }
}

// ---- Failures

// A report that is cut short still ends its last line.
WY_COLD void wy_host_gather(const char *text) {
    for (; *text && wy_thread.report_length < WY_REPORT_LIMIT - 1; text++) {
        bool is_last = wy_thread.report_length == WY_REPORT_LIMIT - 2;
        wy_thread.report[wy_thread.report_length++] = (char)(is_last ? '\n' : *text);
    }
    wy_thread.report[wy_thread.report_length] = '\0';
}

// Cuts `:NUMBER` from the end of a text.
WY_COLD int wy_host_cut_number(char *text) {
    char *colon = strrchr(text, ':');
    if (!colon) {
        return 0;
    }
    *colon = '\0';
    return (int)strtol(colon + 1, NULL, 10);
}

// A report starts with `FILE:LINE:COLUMN: error[ECODE]: MESSAGE` or `error: MESSAGE`.
WY_COLD whiley_failure wy_host_describe(void) {
    char *heading = memcpy(wy_thread.heading, wy_thread.report, WY_REPORT_LIMIT);
    heading[strcspn(heading, "\n")] = '\0';
    whiley_failure failure = {.file = "", .report = wy_thread.report};
    char *rest = strstr(heading, ": error[E");
    if (rest) {
        *rest = '\0';
        failure.code = (int)strtol(rest + strlen(": error[E"), &rest, 10);
        failure.column = wy_host_cut_number(heading);
        failure.line = wy_host_cut_number(heading);
        failure.file = heading;
    }
    const char *colon = strstr(rest ? rest : heading, ": ");
    failure.message = colon ? colon + strlen(": ") : heading;
    return failure;
}

WY_INLINE void wy_host_release_held(void) {
    for (wy_held *held = wy_host.held; held; held = held->next) {
        held->release(held->value);
    }
}

// The process is about to end. With no report, the program has asked for that.
WY_COLD void wy_host_stop(void) {
    wy_hooks.report = NULL;
    if (wy_thread.report_length == 0) {
        return;
    }
    wy_thread.report_length = 0;
    if (whiley_installed_handler) {
        wy_host_release_held();
        wy_host.held = NULL;
        wy_host.spoilings += wy_host.is_writing || wy_host.is_starting;
        wy_host.is_writing = wy_host.is_starting = wy_host.is_too_large = false;
        wy_history.seen = 0;
        wy_trials.count = 0;
        wy_host_hold(false);
        whiley_failure failure = wy_host_describe();
        whiley_installed_handler(&failure, whiley_installed_context);
        wy_host_hold(true);
        wy_hooks.report = NULL;
    }
    wy_report(wy_thread.report);
}

// ---- The stack

WY_COLD void wy_host_measure_stack(void) {
    pthread_attr_t attributes;
    void *start = NULL;
    wy_thread.stack_size = 1;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &start, &wy_thread.stack_size);
        pthread_attr_destroy(&attributes);
    }
    wy_thread.stack_start = (uintptr_t)start;
}

// Some of the thread's stack stays in reserve, for natives and the handler. The size of any other
// stack, such as a coroutine's, is unknown.
WY_INLINE uintptr_t wy_host_stack_floor(const wy_frame *frame) {
    enum { SMALLEST_RESERVE = 128 * 1024, UNKNOWN_STACK_SHARE = 32 * 1024 };
    if (WY_RARELY(wy_thread.stack_size == 0)) {
        wy_host_measure_stack();
    }
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    size_t size = wy_thread.stack_size;
    if (here - wy_thread.stack_start >= size) {
        bool is_nested = frame->is_holder && here - frame->stack_floor + SMALLEST_RESERVE <=
                                                 SMALLEST_RESERVE + UNKNOWN_STACK_SHARE;
        return is_nested ? frame->stack_floor : here - UNKNOWN_STACK_SHARE;
    }
    size_t reserve = size / 8 > SMALLEST_RESERVE ? size / 8 : SMALLEST_RESERVE;
    return wy_thread.stack_start + (reserve < size / 2 ? reserve : size / 2);
}

// ---- Calls

WY_INLINE void wy_host_listen(void) {
    wy_hooks.report = wy_host_gather;
    wy_hooks.stop = wy_host_stop;
}

WY_INLINE void wy_host_save(wy_frame *frame) {
    wy_host_listen();
    *frame = (wy_frame){.held = wy_host.held,
                        .is_holder = wy_thread.is_holder,
                        .is_writing = wy_host.is_writing,
                        .stack_floor = wy_stack_floor,
                        .spoilings = wy_host.spoilings,
                        .epoch = wy_history.current,
                        .seen = wy_history.seen,
                        .trials = wy_trials.count};
}

WY_INLINE void wy_host_restore(const wy_frame *frame) {
    wy_host.held = frame->held;
    wy_host.is_writing = frame->is_writing;
    wy_stack_floor = frame->stack_floor;
    wy_history.current = frame->epoch;
    wy_history.seen = frame->seen;
    wy_trials.count = frame->trials;
    wy_host_hold(frame->is_holder);
}

// Comes before a native. If an initialiser is its caller, an export that it calls must not start
// the statics again: it initialises those that it reads.
WY_INLINE void wy_host_suspend(wy_frame *frame) {
    wy_host_save(frame);
    wy_host.is_ready = true;
}

// Comes after a native, which may have called an export and caught its failure.
WY_INLINE void wy_host_resume(const wy_frame *frame, const wy_site *site) {
    wy_host_hold(true);
    wy_host_listen();
    bool is_spoilt = wy_host.spoilings != frame->spoilings;
    wy_host_restore(frame);
    if (WY_RARELY(is_spoilt)) {
        wy_fault(site, "error[E712]: a method failed inside this native and may have left a "
                       "static half written, so the native's caller cannot go on\n");
    }
}

// A native comes between an outer call and this one, so a failure here concerns only this one.
WY_OUTLINE void wy_host_enter(wy_frame *frame, const wy_site *site, void (*forget)(void),
                              void (*start)(void)) {
    bool was_holder = wy_thread.is_holder;
    wy_host_hold(true);
    wy_host_save(frame);
    frame->is_holder = was_holder;
    wy_host.held = NULL;
    wy_host.is_writing = false;
    wy_stack_floor = wy_host_stack_floor(frame);
    if (WY_STACK_IS_FULL(0)) {
        wy_too_deep(site);
    }
    if (WY_RARELY(wy_host.restarts != wy_host.spoilings)) {
        wy_host.restarts = wy_host.spoilings;
        wy_host.is_ready = false;
        forget();
    }
    if (WY_RARELY(!wy_host.is_ready)) {
        wy_host.is_starting = true;
        start();
        wy_host.is_starting = false;
        wy_host.is_ready = true;
    }
}

WY_INLINE void wy_host_leave(const wy_frame *frame) {
    wy_host_release_held();
    wy_host_restore(frame);
}

// A leak checker cannot follow an int to its digits, so for its sake the statics are released last
// of all, unless a call is under way.
WY_INLINE void wy_host_shut(void (*finish)(void), void (*forget)(void)) {
    if (WY_SANITIZED && pthread_mutex_trylock(&wy_host.lock) == 0) {
        finish();
        forget();
        wy_host.is_ready = false;
        pthread_mutex_unlock(&wy_host.lock);
    }
}

WY_INLINE void wy_host_begin_writing(void) {
    wy_host.is_writing = true;
}

// ---- Plain values

WY_INLINE int64_t wy_host_from_int64(int64_t number) {
    return wy_is_big(number) ? wy_from_int64(number) : number;
}

WY_INLINE int64_t wy_host_from_uint64(uint64_t number) {
    if (number <= INT64_MAX) {
        return (int64_t)number;
    }
    wy_big *big = wy_big_new();
    mpz_set_ui(big->value, number);
    return wy_big_finish(big);
}

// For a type whose invariant says that it fits.
WY_INLINE uint64_t wy_host_to_uint64(int64_t number) {
    return wy_is_big(number) ? mpz_get_ui(wy_big_of(number)->value) : (uint64_t)number;
}

// A number that does not fit is only noted, so that the copy can be finished and then freed.
WY_INLINE int64_t wy_host_to_int64(int64_t number) {
    if (!wy_is_big(number)) {
        return number;
    }
    wy_host.is_too_large |= !mpz_fits_slong_p(wy_big_of(number)->value);
    return mpz_get_si(wy_big_of(number)->value);
}

// Room for the items and a zero after them, which makes a string of characters a C string.
WY_INLINE void *wy_host_items(wy_count length, size_t size) {
    char *items = wy_allocated(malloc(((size_t)length + 1) * size));
    memset(items + (size_t)length * size, 0, size);
    return items;
}

#endif
