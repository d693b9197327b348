#include "driver/system/child.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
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

// ---- Between fork and exec. Other threads may have held locks, so nothing here allocates.

static bool redirect(int stream, const char *path, int flags) {
    int opened = open(path, flags, S_IRUSR | S_IWUSR);
    return opened == stream || (opened >= 0 && dup2(opened, stream) >= 0 && close(opened) == 0);
}

static bool arrange_files(const ChildRequest *request) {
    return (!request->directory || chdir(request->directory) == 0) &&
           (request->reads_input || redirect(STDIN_FILENO, "/dev/null", O_RDONLY)) &&
           (request->output != OUTPUT_DISCARDED ||
            redirect(STDERR_FILENO, "/dev/null", O_WRONLY)) &&
           (request->output != OUTPUT_LOGGED ||
            redirect(STDERR_FILENO, request->log, O_WRONLY | O_CREAT | O_TRUNC)) &&
           (request->output == OUTPUT_SHARED || dup2(STDERR_FILENO, STDOUT_FILENO) >= 0);
}

// The child must not inherit the signals that whileyc blocks and ignores.
static void arrange_signals(const ChildRequest *request) {
    sigset_t blocked;
    sigemptyset(&blocked);
    if (request->tool_scratch) {
        // In a process group of its own, it could otherwise be stopped for printing an error.
        sigaddset(&blocked, SIGTTOU);
        setpgid(0, 0);
    }
    signal(SIGPIPE, SIG_DFL);
    sigprocmask(SIG_SETMASK, &blocked, NULL);
}

// A whileyc that is killed cannot stop its child, so the kernel is asked to. posix_spawn has no
// way to ask.
static void die_with(pid_t parent) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) {
        _exit(EXIT_FAILURE);
    }
}

// Returns an errno, if at all.
static int become(const ChildRequest *request, char **words, char **environment) {
    arrange_signals(request);
    if (arrange_files(request)) {
        // Given a path that the kernel cannot run, execvpe would hand it to a shell.
        (strchr(words[0], '/') ? execve : execvpe)(words[0], words, environment);
    }
    return errno;
}

// ---- Starting and waiting

// Returns an errno, or 0. The child sends its own through a pipe, which a successful exec closes.
static int start(Arena *arena, const ChildRequest *request, pid_t *child) {
    char **words = null_terminated(arena, request->words);
    char **environment = environment_of(arena, request);
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return errno;
    }
    pid_t parent = getpid();
    lifetime_defer_interrupts();
    *child = fork();
    int error = *child < 0 ? errno : 0;
    if (*child == 0) {
        die_with(parent);
        error = become(request, words, environment);
        file_write_all(ends[1], (const char *)&error, sizeof error);
        _exit(EXIT_FAILURE);
    }
    close(ends[1]);
    if (error == 0 && read(ends[0], &error, sizeof error) > 0) {
        waitpid(*child, NULL, 0);
    }
    close(ends[0]);
    if (error == 0) {
        lifetime_set_child(request->tool_scratch ? -*child : *child);
    }
    lifetime_allow_interrupts();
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
