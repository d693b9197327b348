// A unified diff of two texts with the same number of lines.
#ifndef WHILEYC_DRIVER_FIX_DIFF_H
#define WHILEYC_DRIVER_FIX_DIFF_H

#include "base/text.h"

void diff_append(Text *output, const char *path, Text before, Text after);

#endif
