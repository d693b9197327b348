// The life of the process: its stack, its signals, and what is cleared away however it ends.
//
// Three threads take part. The main thread only waits for the worker, which has a very large stack
// so that passes can recurse freely. The watcher waits for Ctrl-C and its kin, which every other
// thread blocks; it then stops the running child, removes the scratch directory, and exits with
// 128 plus the signal's number. A crash exits with EXIT_INTERNAL. So whileyc never dies of a signal
// that it can catch. This is the only global state in the program.
#ifndef WHILEYC_DRIVER_SYSTEM_LIFETIME_H
#define WHILEYC_DRIVER_SYSTEM_LIFETIME_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#include "base/arena.h"

enum { LIFETIME_SIGNAL_BASE = 128 };

// Runs the job on the worker, clears up, and returns the job's exit status.
int lifetime_run(int (*job)(void *context), void *context);

// The size of the worker's stack in bytes.
size_t lifetime_stack_size(void);
// How many of the wanted threads fit under a cap on memory; at least one. Each has a stack like
// the worker's, up to the given size.
uint32_t lifetime_affordable_threads(uint32_t wanted, size_t largest_stack);

// Ends early, from any thread: flushes standard output, clears up and exits.
_Noreturn void lifetime_exit(int status);

// Says so, clears up and exits.
_Noreturn void lifetime_out_of_memory(void);

// A directory that only this user can enter, made on first use and removed with all that it holds
// when the process ends. NULL after an error was printed.
const char *lifetime_scratch_directory(Arena *arena);

// Between these two calls an interrupt waits. They do not nest.
void lifetime_defer_interrupts(void);
void lifetime_allow_interrupts(void);

// Names the process, or minus the process group, that an interrupt must stop; 0 for none.
// Interrupts must be deferred.
void lifetime_set_child(pid_t target);

// Brackets work that stops by itself once the flag is set, and has files of its own to close. An
// interrupt gives it a moment to do so; the second call then never returns.
const atomic_bool *lifetime_begin_stoppable(void);
void lifetime_end_stoppable(void);

#endif
