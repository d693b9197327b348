// Failed checks. One handler serves all the Whiley libraries of a program.
#ifndef WHILEY_FAILURE_API
#define WHILEY_FAILURE_API

// The strings last until the thread's next failure.
typedef struct whiley_failure {
    int code;         // 700 for E700; 0, with no place, if memory ran out or output failed
    const char *file; // the Whiley source
    int line;
    int column;
    const char *message; // one line
    const char *report;  // all that would be written to standard error
} whiley_failure;

// It may exit, or longjmp out of the library. If it returns, the report is written and the process
// ends with status 1, as it does with no handler.
typedef void (*whiley_failure_handler)(const whiley_failure *failure, void *context);

void whiley_set_failure_handler(whiley_failure_handler handler, void *context);

#endif
