// Dispatch on a union of records: a register machine that runs a counting loop.
import std::ascii
import std::io
import support

final int REGISTERS = 4

type Register is (int index) where 0 <= index && index < REGISTERS

type Load is { Register target, int constant }
type Add is { Register target, Register addend }
type Multiply is { Register target, Register factor }
type Reduce is { Register target, int modulus } where modulus > 0
type Branch is { Register tested, support::nat address }
type Instruction is Load | Add | Multiply | Reduce | Branch

function execute(Instruction[] program) -> int:
    int[] registers = [0; REGISTERS]
    int counter = 0
    while counter < |program|:
        Instruction instruction = program[counter]
        counter = counter + 1
        if instruction is Load:
            registers[instruction.target] = instruction.constant
        else if instruction is Add:
            int addend = registers[instruction.addend]
            registers[instruction.target] = registers[instruction.target] + addend
        else if instruction is Multiply:
            int factor = registers[instruction.factor]
            registers[instruction.target] = registers[instruction.target] * factor
        else if instruction is Reduce:
            registers[instruction.target] = registers[instruction.target] % instruction.modulus
        else if registers[instruction.tested] != 0:
            counter = instruction.address
    return registers[0]

method main(ascii::string[] args):
    io::println(execute([
        { target: 1, constant: support::size(args) },
        { target: 2, constant: 31 },
        { target: 0, factor: 2 },
        { target: 0, addend: 1 },
        { target: 0, modulus: 1000003 },
        { target: 3, constant: -1 },
        { target: 1, addend: 3 },
        { tested: 1, address: 1 }
    ]))
