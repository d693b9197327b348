// A C program that calls Whiley, is called back, and survives a failed check.
#include <inttypes.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

#include "pricing.h"

enum { TEA, SCONE };

// The native of pricing.whiley. Its answer for an unknown product is no `nat`, and so is refused.
int64_t price_of(int32_t product) {
    return product == TEA ? 250 : product == SCONE ? 325 : -1;
}

static void refuse(const whiley_failure *failure, void *recovery) {
    printf("refused with E%d: %s\n", failure->code, failure->message);
    longjmp(*(jmp_buf *)recovery, 1);
}

static void serve(const pricing_Line *lines, size_t line_count, int people) {
    jmp_buf recovery;
    whiley_set_failure_handler(refuse, &recovery);
    if (setjmp(recovery) == 0) {
        int64_t cents = total(lines, line_count);
        size_t count = 0;
        int64_t *shares = split(cents, people, &count);
        printf("%" PRId64 " cents:", cents);
        for (size_t i = 0; i < count; i++) {
            printf(" %" PRId64, shares[i]);
        }
        printf("\n");
        free(shares);
    }
    whiley_set_failure_handler(NULL, NULL);
}

int main(void) {
    const pricing_Line order[] = {{.product = TEA, .quantity = 3},
                                  {.product = SCONE, .quantity = 2}};
    serve(order, 2, 3);
    serve(order, 2, 0);
    serve(&(pricing_Line){.product = 99, .quantity = 1}, 1, 1);
    serve(order, 1, 2);
    return 0;
}
