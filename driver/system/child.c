#include "driver/system/child.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "driver/system/lifetime.h"

#define SCRATCH_SETTING "TMPDIR="

// The form that exec wants: a NULL at the end, and no const, although nothing is written.
static char **null_terminated(Arena *arena, StringList strings) {
    char **array = ARENA_ARRAY(arena, char *, strings.count + 1);
    for (uint32_t i = 0; i < strings.count; i++) {
        array[i] = (char *)strings.items[i];
    }
    return array;
}

static char **environment_of(Arena *arena, const ChildRequest *request) {
    if (!request->tool_scratch) {
        return environ;
    }
    StringList settings = {0};
    for (char **setting = environ; *setting; setting++) {
        if (strncmp(*setting, SCRATCH_SETTING, strlen(SCRATCH_SETTING)) != 0) {
            VECTOR_PUSH(arena, &settings, *setting);
        }
    }
    VECTOR_PUSH(arena, &settings, arena_format(arena, SCRATCH_SETTING "%s", request->tool_scratch));
    return null_terminated(arena, settings);
}

static void arrange_files(posix_spawn_file_actions_t *actions, const ChildRequest *request) {
    if (request->directory) {
        posix_spawn_file_actions_addchdir_np(actions, request->directory);
    }
    if (!request->reads_input) {
        posix_spawn_file_actions_addopen(actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    }
    if (request->output == OUTPUT_DISCARDED) {
        posix_spawn_file_actions_addopen(actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    }
    if (request->output == OUTPUT_LOGGED) {
        posix_spawn_file_actions_addopen(actions, STDERR_FILENO, request->log,
                                         O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR);
    }
    if (request->output != OUTPUT_SHARED) {
        posix_spawn_file_actions_adddup2(actions, STDERR_FILENO, STDOUT_FILENO);
    }
}

// The child must not inherit the signals that whileyc blocks and ignores.
static void arrange_signals(posix_spawnattr_t *attributes, const ChildRequest *request) {
    sigset_t signals;
    sigemptyset(&signals);
    short flags = POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF;
    if (request->tool_scratch) {
        // In a process group of its own, it could otherwise be stopped for printing an error.
        sigaddset(&signals, SIGTTOU);
        flags |= POSIX_SPAWN_SETPGROUP;
    }
    posix_spawnattr_setsigmask(attributes, &signals);
    sigemptyset(&signals);
    sigaddset(&signals, SIGPIPE);
    posix_spawnattr_setsigdefault(attributes, &signals);
    posix_spawnattr_setflags(attributes, flags);
}

// Returns an errno, or 0.
static int start(Arena *arena, const ChildRequest *request, pid_t *child) {
    char **words = null_terminated(arena, request->words);
    char **environment = environment_of(arena, request);
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    arrange_files(&actions, request);
    arrange_signals(&attributes, request);

    lifetime_defer_interrupts();
    int error = posix_spawnp(child, words[0], &actions, &attributes, words, environment);
    if (error == 0) {
        lifetime_set_child(request->tool_scratch ? -*child : *child);
    }
    lifetime_allow_interrupts();

    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

ChildResult child_run(Arena *arena, const ChildRequest *request) {
    fflush(stdout);
    pid_t child = 0;
    int error = start(arena, request, &child);
    if (error != 0) {
        return (ChildResult){CHILD_NOT_STARTED, error};
    }
    // The child is reaped only under the lock, so an interrupt never signals a reused number.
    siginfo_t info = {0};
    while (waitid(P_PID, (id_t)child, &info, WEXITED | WNOWAIT) != 0 && errno == EINTR) {
    }
    lifetime_defer_interrupts();
    waitpid(child, NULL, 0);
    lifetime_set_child(0);
    lifetime_allow_interrupts();
    return (ChildResult){info.si_code == CLD_EXITED ? CHILD_EXITED : CHILD_KILLED, info.si_status};
}

bool child_succeeded(ChildResult result) {
    return result.ending == CHILD_EXITED && result.number == 0;
}

// Returns what follows the word.
static const char *read_word(const char *next, Text *word) {
    char quote = '\0';
    for (; *next && (quote || !isspace((unsigned char)*next)); next++) {
        if (*next == quote) {
            quote = '\0';
        } else if (!quote && (*next == '"' || *next == '\'')) {
            quote = *next;
        } else {
            next += *next == '\\' && quote != '\'' && next[1] != '\0';
            text_append_char(word, *next);
        }
    }
    return next;
}

void child_split_words(Arena *arena, const char *setting, StringList *words) {
    while (setting && *setting) {
        if (isspace((unsigned char)*setting)) {
            setting++;
            continue;
        }
        Text word = {.arena = arena};
        setting = read_word(setting, &word);
        VECTOR_PUSH(arena, words, text_string(&word));
    }
}
