// A program that recurses runs on a thread with a stack large enough for millions of calls. The
// system gives it pages only as they are touched.
#ifndef WHILEYC_RUNTIME_STACK_H
#define WHILEYC_RUNTIME_STACK_H

#include <malloc.h>
#include <pthread.h>

#include "failure.h"
#include "process.h"

#define WY_STACK_SIZE ((size_t)2 << 30)

typedef struct {
    void (*run)(void);
    size_t stack_size;
} wy_task;

// An eighth of the stack stays in reserve, for the frames between two checks.
WY_ONCE void *wy_task_run(void *context) {
    const wy_task *task = context;
    wy_stack_floor = (uintptr_t)__builtin_frame_address(0) - task->stack_size / 8 * 7;
    task->run();
    return NULL;
}

WY_ONCE void wy_run_deep(void (*run)(void)) {
    enum { SMALLEST_STACK = 1 << 20 };
    size_t share = wy_memory_budget() / 4 / SMALLEST_STACK * SMALLEST_STACK;
    wy_task task = {run, share < WY_STACK_SIZE ? share : WY_STACK_SIZE};
    pthread_attr_t attributes;
    pthread_t thread;
#ifdef M_ARENA_MAX
    // The heap that glibc gives a second thread is slower to grow and quicker to shrink.
    mallopt(M_ARENA_MAX, 1);
#endif
    pthread_attr_init(&attributes);
    while (pthread_attr_setstacksize(&attributes, task.stack_size) != 0 ||
           pthread_create(&thread, &attributes, wy_task_run, &task) != 0) {
        task.stack_size /= 2;
        if (task.stack_size < SMALLEST_STACK) {
            wy_out_of_memory();
        }
    }
    pthread_attr_destroy(&attributes);
    pthread_join(thread, NULL);
}

#endif
