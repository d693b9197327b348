// `--interpret`: running a method on the core interpreter, in place of a built program.
#ifndef WHILEYC_DRIVER_INTERPRETING_H
#define WHILEYC_DRIVER_INTERPRETING_H

#include "driver/pipeline.h"

// Starts from fresh statics, and prints a failure as the built program would.
ExitStatus interpreting_run(const Compilation *compilation, const Function *entry);

#endif
