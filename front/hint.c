#include "front/hint.h"

const char *hint_for_error(const Feeder *feeder) {
    return feeder->line_mixes_tabs ? "tabs are mixed with spaces: indent with only one of them"
                                   : NULL;
}
