// The C twin of machine.whiley.
#include "support.h"

enum { REGISTERS = 4 };

typedef enum { LOAD, ADD, MULTIPLY, REDUCE, BRANCH } Opcode;

typedef struct {
    Opcode opcode;
    int target;
    long operand;
} Instruction;

static long execute(const Instruction *program, long length) {
    long registers[REGISTERS] = {0};
    for (long counter = 0; counter < length;) {
        Instruction instruction = program[counter++];
        switch (instruction.opcode) {
        case LOAD:
            registers[instruction.target] = instruction.operand;
            break;
        case ADD:
            registers[instruction.target] += registers[instruction.operand];
            break;
        case MULTIPLY:
            registers[instruction.target] *= registers[instruction.operand];
            break;
        case REDUCE:
            registers[instruction.target] %= instruction.operand;
            break;
        case BRANCH:
            if (registers[instruction.target] != 0) {
                counter = instruction.operand;
            }
            break;
        }
    }
    return registers[0];
}

int main(int argc, char **argv) {
    const Instruction program[] = {
        {LOAD, 1, read_size(argc, argv)},
        {LOAD, 2, 31},
        {MULTIPLY, 0, 2},
        {ADD, 0, 1},
        {REDUCE, 0, 1000003},
        {LOAD, 3, -1},
        {ADD, 1, 3},
        {BRANCH, 1, 1},
    };
    printf("%ld\n", execute(program, sizeof program / sizeof *program));
    return 0;
}
