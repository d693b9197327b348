// calc: an interpreter for integer arithmetic, with variables and recursive functions. It reads the
// script that it is given, or standard input.
//
//   whileyc run examples/calc -- examples/calc/sample.calc
import std::ascii with string
import std::filesystem
import std::io
import problem with Problem
import script with Transcript

method main(string[] args):
    if |args| == 0:
        interpret("<input>", io::read_all())
    else if |args| == 1:
        byte[]|null source = filesystem::read_file(args[0])
        if source is null:
            io::eprint("calc: cannot read ")
            io::eprintln(args[0])
            io::exit(2)
        else:
            interpret(args[0], source)
    else:
        io::eprintln("usage: calc [SCRIPT]")
        io::exit(2)

method interpret(string name, byte[] source):
    Transcript transcript = script::run(ascii::from_bytes(source))
    for i in 0..|transcript.values|:
        io::println(transcript.values[i])
    if transcript.problem is Problem:
        io::eprintln(problem::describe(name, transcript.problem))
        io::exit(1)
