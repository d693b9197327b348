// Which methods a built program starts from.
#ifndef WHILEYC_DRIVER_ENTRY_H
#define WHILEYC_DRIVER_ENTRY_H

#include "driver/pipeline.h"

// Sets `entry_kind` and `entries` for the goal, or reports E803.
ExitStatus entry_choose(Compilation *compilation, Goal goal);

// `module::name`
const char *entry_full_name(Arena *arena, const Function *function);

#endif
