// `--dump`: what each stage made, for people who work on whileyc. The library is left out.
#ifndef WHILEYC_DRIVER_DUMP_H
#define WHILEYC_DRIVER_DUMP_H

#include "driver/pipeline.h"

// Prints to stderr if the command line asks for this stage.
void dump_stage(const Compilation *compilation, DumpStage stage);

#endif
