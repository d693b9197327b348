// The C compiler, and the programs that it makes.
#ifndef WHILEYC_DRIVER_TOOLCHAIN_H
#define WHILEYC_DRIVER_TOOLCHAIN_H

#include "driver/pipeline.h"
#include "driver/system/child.h"

typedef enum { ARTIFACT_EXECUTABLE, ARTIFACT_OBJECT } ArtifactKind;

// Compiles the emitted C, with the user's C files, to a file in the scratch directory.
ExitStatus toolchain_build(const Compilation *compilation, ArtifactKind kind, const char **path);

// The exit status that stands for a run of the built program. Explains one that did not exit.
ExitStatus toolchain_judge_run(const Compilation *compilation, ChildResult result);

#endif
