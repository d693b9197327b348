#include "driver/system/lifetime.h"

#include <errno.h>
#include <ftw.h>
#include <limits.h>
#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/vector.h"
#include "driver/status.h"

enum {
    MEBIBYTE = 1024 * 1024,
    LARGEST_STACK = 1024 * MEBIBYTE, // address space only: pages are touched on demand
    SMALLEST_STACK = 4 * MEBIBYTE,
    STACK_SHARE_OF_CAP = 8, // under a memory cap, the stack takes at most one part in this many
    STACKS_UNDER_CAP = 2,   // how many such parts further threads may take together
    HELPER_STACK = 256 * 1024,
    GRACE_MILLISECONDS = 300,
    CRASH_CLEANUP_SECONDS = 2,
    OPEN_DIRECTORY_LIMIT = 8,
};

static struct {
    pthread_mutex_t lock; // the watcher takes it for good when an interrupt comes
    sigset_t interrupts;
    size_t stack_size;
    uintptr_t stack_end; // about where the worker's stack overflows
    pid_t child;
    char scratch[PATH_MAX];
    atomic_bool is_interrupted;
    atomic_bool is_in_stoppable;
    atomic_bool is_abandoned;
    _Alignas(max_align_t) char signal_stack[HELPER_STACK];
} process = {.lock = PTHREAD_MUTEX_INITIALIZER};

// ---- Clearing up

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *place) {
    (void)info;
    (void)kind;
    (void)place;
    remove(path);
    return 0;
}

static void remove_scratch(void) {
    if (process.scratch[0] != '\0') {
        nftw(process.scratch, remove_entry, OPEN_DIRECTORY_LIMIT, FTW_DEPTH | FTW_PHYS);
    }
}

// For a process that can no longer trust its heap or its streams. Several threads may find so.
static _Noreturn void abandon(const char *message, ExitStatus status) {
    if (atomic_exchange(&process.is_abandoned, true)) {
        sleep(CRASH_CLEANUP_SECONDS);
        _exit((int)status);
    }
    ssize_t written = write(STDERR_FILENO, message, strlen(message));
    (void)written;
    remove_scratch();
    _exit((int)status);
}

void lifetime_exit(int status) {
    bool is_written = fflush(stdout) == 0;
    lifetime_defer_interrupts();
    remove_scratch();
    _exit(is_written ? status : EXIT_USAGE);
}

void lifetime_out_of_memory(void) {
    abandon("whileyc: error: out of memory\n", EXIT_USAGE);
}

const char *lifetime_scratch_directory(Arena *arena) {
    if (process.scratch[0] != '\0') {
        return process.scratch;
    }
    const char *parent = getenv("TMPDIR");
    if (!parent || parent[0] == '\0') {
        parent = "/tmp";
    }
    // The path is made absolute, since a child may run in another directory.
    char absolute[PATH_MAX];
    char *path =
        realpath(parent, absolute) ? arena_format(arena, "%s/whileyc-XXXXXX", absolute) : NULL;
    lifetime_defer_interrupts();
    bool is_made = path && mkdtemp(path);
    int error = errno;
    if (is_made) {
        snprintf(process.scratch, sizeof process.scratch, "%s", path);
    }
    lifetime_allow_interrupts();
    if (!is_made) {
        status_fail(arena, EXIT_USAGE, "cannot make a temporary directory in `%s`: %s", parent,
                    strerror(error));
        return NULL;
    }
    return process.scratch;
}

// ---- Interrupts

void lifetime_defer_interrupts(void) {
    pthread_mutex_lock(&process.lock);
}

void lifetime_allow_interrupts(void) {
    pthread_mutex_unlock(&process.lock);
}

void lifetime_set_child(pid_t target) {
    process.child = target;
}

const atomic_bool *lifetime_begin_stoppable(void) {
    process.is_in_stoppable = true;
    return &process.is_interrupted;
}

void lifetime_end_stoppable(void) {
    process.is_in_stoppable = false;
    // If an interrupt has come, the watcher holds the lock until the process is gone.
    lifetime_defer_interrupts();
    lifetime_allow_interrupts();
}

static bool is_child_running(void) {
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)abs(process.child), &info, WEXITED | WNOHANG | WNOWAIT) == 0 &&
           info.si_pid == 0;
}

static bool is_winding_down(void) {
    return process.is_in_stoppable || (process.child != 0 && is_child_running());
}

static void *watch_for_interrupt(void *unused) {
    (void)unused;
    int number = SIGINT;
    sigwait(&process.interrupts, &number);
    if (number == SIGALRM && process.is_abandoned) {
        _exit(EXIT_INTERNAL); // the alarm is that of report_crash
    }
    lifetime_defer_interrupts();
    process.is_interrupted = true;
    if (process.child != 0) {
        kill(process.child, number);
    }
    const struct timespec millisecond = {.tv_nsec = 1000L * 1000};
    for (int waited = 0; waited < GRACE_MILLISECONDS && is_winding_down(); waited++) {
        nanosleep(&millisecond, NULL);
    }
    if (process.child != 0) {
        kill(process.child, SIGKILL);
        waitpid(abs(process.child), NULL, 0);
    }
    remove_scratch();
    _exit(LIFETIME_SIGNAL_BASE + number);
}

static bool has_default_action(int number) {
    struct sigaction action;
    return sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_DFL;
}

// A signal that the caller ignores, as `nohup` does, stays ignored.
static void block_interrupts(void) {
    static const int numbers[] = {SIGINT,  SIGTERM, SIGHUP,  SIGQUIT,
                                  SIGXCPU, SIGALRM, SIGUSR1, SIGUSR2};
    sigemptyset(&process.interrupts);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        if (has_default_action(numbers[i])) {
            sigaddset(&process.interrupts, numbers[i]);
        }
    }
    pthread_sigmask(SIG_BLOCK, &process.interrupts, NULL);
}

// ---- Crashes

static void give_up_cleaning(int number) {
    (void)number;
    _exit(EXIT_INTERNAL);
}

static bool overflows_shrunken_stack(uintptr_t address) {
    return process.stack_size < LARGEST_STACK && address + MEBIBYTE > process.stack_end &&
           address < process.stack_end + MEBIBYTE;
}

static void report_crash(int number, siginfo_t *info, void *unused) {
    (void)unused;
    // Z3 aborts or crashes in many places when an allocation fails.
    bool lacks_memory = errno == ENOMEM ||
                        (number == SIGSEGV && overflows_shrunken_stack((uintptr_t)info->si_addr));
    // Removing a directory allocates, which can hang if the crash was inside the allocator.
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = give_up_cleaning}, NULL);
    alarm(CRASH_CLEANUP_SECONDS);
    if (lacks_memory) {
        lifetime_out_of_memory();
    }
    abandon(number == SIGABRT
                ? "whileyc: internal error: aborted; whileyc is at fault, not the program\n"
                : "whileyc: internal error: crashed; whileyc is at fault, not the program\n",
            EXIT_INTERNAL);
}

// A sanitizer's handlers are left alone, since they say more.
static void catch_crashes(void) {
    static const int numbers[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP};
    const struct sigaction action = {.sa_sigaction = report_crash,
                                     .sa_flags = SA_ONSTACK | SA_SIGINFO};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        if (has_default_action(numbers[i])) {
            sigaction(numbers[i], &action, NULL);
        }
    }
}

// ---- Threads

typedef struct {
    int (*job)(void *context);
    void *context;
    int status;
} Work;

static void *do_work(void *argument) {
    Work *work = argument;
    process.stack_end = (uintptr_t)__builtin_frame_address(0) - process.stack_size;
    // With a stack of its own, the crash handler can also report an overflow.
    const stack_t spare = {.ss_sp = process.signal_stack, .ss_size = sizeof process.signal_stack};
    stack_t previous;
    sigaltstack(&spare, &previous);
    work->status = work->job(work->context);
    sigaltstack(&previous, NULL);
    return NULL;
}

static bool start_thread(pthread_t *thread, size_t stack_size, void *(*body)(void *),
                         void *argument) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_size);
    bool is_started = pthread_create(thread, &attributes, body, argument) == 0;
    pthread_attr_destroy(&attributes);
    return is_started;
}

// RLIM_INFINITY if there is none.
static rlim_t memory_cap(void) {
    static const int resources[] = {RLIMIT_AS, RLIMIT_DATA};
    rlim_t least = RLIM_INFINITY;
    for (size_t i = 0; i < COUNT_OF(resources); i++) {
        struct rlimit cap;
        if (getrlimit(resources[i], &cap) == 0 && cap.rlim_cur < least) {
            least = cap.rlim_cur;
        }
    }
    return least;
}

// Under a cap, address space that is only reserved counts too: stacks, and the 64 MiB that glibc
// sets aside for each thread's heap.
static void fit_under_cap(void) {
    rlim_t share = memory_cap() / STACK_SHARE_OF_CAP;
    process.stack_size = LARGEST_STACK;
    while (process.stack_size > SMALLEST_STACK && process.stack_size > share) {
        process.stack_size /= 2;
    }
#ifdef M_ARENA_MAX
    if (share < LARGEST_STACK / 4) {
        mallopt(M_ARENA_MAX, 1);
    }
#endif
}

uint32_t lifetime_affordable_threads(uint32_t wanted, size_t largest_stack) {
    size_t stack = process.stack_size < largest_stack ? process.stack_size : largest_stack;
    rlim_t most = memory_cap() / STACK_SHARE_OF_CAP * STACKS_UNDER_CAP / stack;
    return wanted <= most ? wanted : most > 0 ? (uint32_t)most : 1;
}

size_t lifetime_stack_size(void) {
    return process.stack_size;
}

int lifetime_run(int (*job)(void *context), void *context) {
    // A closed pipe or a file-size cap then shows as a failed write.
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGCHLD, SIG_DFL); // if it were ignored, children could not be waited for
    fit_under_cap();
    catch_crashes();
    block_interrupts();

    pthread_t watcher;
    if (!start_thread(&watcher, HELPER_STACK, watch_for_interrupt, NULL)) {
        lifetime_out_of_memory();
    }
    pthread_detach(watcher);

    Work work = {.job = job, .context = context};
    pthread_t worker;
    while (!start_thread(&worker, process.stack_size, do_work, &work)) {
        process.stack_size /= 2;
        if (process.stack_size < SMALLEST_STACK) {
            lifetime_out_of_memory();
        }
    }
    pthread_join(worker, NULL);

    lifetime_defer_interrupts();
    remove_scratch();
    return work.status;
}
