// The C twin of bank.whiley.
#include "support.h"

enum { ROUNDS = 300 };

typedef struct {
    long *balances;
    long ceiling;
    long refused;
} Bank;

static void transfer(Bank *bank, long payer, long payee, long amount) {
    if (bank->balances[payer] < amount || bank->balances[payee] + amount > bank->ceiling) {
        bank->refused++;
    } else {
        bank->balances[payer] -= amount;
        bank->balances[payee] += amount;
    }
}

int main(int argc, char **argv) {
    long accounts = read_size(argc, argv);
    Bank bank = {allocate(accounts, sizeof(long)), 1000, 0};
    for (long i = 0; i < accounts; i++) {
        bank.balances[i] = 500;
    }
    long state = 1;
    for (long i = 0; i < ROUNDS * accounts; i++) {
        state = next_random(state);
        transfer(&bank, state % accounts, state / 1024 % accounts, state % 97);
    }
    printf("%ld\n%ld\n", bank.refused, checksum(bank.balances, accounts));
    free(bank.balances);
    return 0;
}
