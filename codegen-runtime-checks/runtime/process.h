// The start of an executable: its arguments, and the limits that turn signals into messages.
#ifndef WHILEYC_RUNTIME_PROCESS_H
#define WHILEYC_RUNTIME_PROCESS_H

#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "array.h"

static struct {
    int count;
    char **words;
} wy_command;

// The bytes that the program may take: most of the machine's, or the limit that is already set.
WY_ONCE size_t wy_memory_budget(void) {
    size_t budget = (size_t)sysconf(_SC_PHYS_PAGES) / 8 * 7 * (size_t)sysconf(_SC_PAGESIZE);
    struct rlimit limit;
    if (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur < budget) {
        budget = limit.rlim_cur;
    }
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur < budget) {
        budget = limit.rlim_cur;
    }
    return budget;
}

// With a limit, allocation fails before the system would kill the process.
WY_ONCE void wy_begin(int count, char **words) {
    wy_command.count = count;
    wy_command.words = words;
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    struct rlimit limit;
    if (!WY_SANITIZED && getrlimit(RLIMIT_DATA, &limit) == 0) {
        limit.rlim_cur = wy_memory_budget();
        setrlimit(RLIMIT_DATA, &limit);
    }
}

// The status for `main` to return.
WY_ONCE int wy_end(void) {
    if (fflush(stdout) != 0 || ferror(stdout)) {
        wy_stop(0);
    }
    return 0;
}

// The command's arguments as an `ascii::string[]`.
WY_ONCE void *wy_arguments(const wy_elements *strings, const wy_elements *characters) {
    wy_array *arguments = wy_array_new(wy_command.count > 0 ? wy_command.count - 1 : 0, strings);
    for (wy_count i = 0; i < arguments->length; i++) {
        const unsigned char *word = (const unsigned char *)wy_command.words[i + 1];
        wy_array *string = wy_array_new((int64_t)strlen((const char *)word), characters);
        for (wy_count j = 0; j < string->length; j++) {
            if (word[j] > INT8_MAX) {
                wy_abandon("error: `main` takes ASCII arguments only\n", WY_EXIT_ENVIRONMENT);
            }
            if (characters->size == 1) {
                ((uint8_t *)(string + 1))[j] = word[j];
            } else {
                ((int64_t *)(string + 1))[j] = word[j];
            }
        }
        memcpy(wy_item(arguments, i, strings), &string, sizeof string);
    }
    return arguments;
}

// The test that the one argument names by its position.
WY_ONCE int64_t wy_chosen_test(int64_t count) {
    char *end = NULL;
    int64_t chosen = wy_command.count == 2 ? strtol(wy_command.words[1], &end, 10) : -1;
    if (chosen < 0 || chosen >= count || end == wy_command.words[1] || *end != '\0') {
        wy_abandon("error: expected one argument, the number of a test\n", WY_EXIT_ENVIRONMENT);
    }
    return chosen;
}

#endif
