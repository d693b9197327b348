#include "base/codes.h"

#include <stddef.h>

const char *code_summary(int number) {
    switch (number) {
#define CODE(value, name, summary)                                                                 \
    case value:                                                                                    \
        return summary;
#include "base/codes.def"
#undef CODE
    default:
        return NULL;
    }
}
