// squeeze: a file compressor. It is proved that no input, however damaged, makes it fail a check.
//
//   whileyc run examples/squeeze -- pack README.md README.sqz
//   whileyc run examples/squeeze -- unpack README.sqz README.copy
import std::ascii with string
import std::filesystem
import std::io
import archive with Damage

method main(string[] args):
    if |args| != 3 || (args[0] != "pack" && args[0] != "unpack"):
        io::eprintln("usage: squeeze pack|unpack INPUT OUTPUT")
        io::exit(2)
    byte[]|null input = filesystem::read_file(args[1])
    if input is null:
        give_up(args[1], "it cannot be read")
    else if args[0] == "pack":
        save(args[2], archive::pack(input), |input|)
    else:
        byte[]|Damage contents = archive::unpack(input)
        if contents is Damage:
            give_up(args[1], contents.reason)
        else:
            save(args[2], contents, |input|)

method save(string name, byte[] contents, int input_size):
    if !filesystem::write_file(name, contents):
        give_up(name, "it cannot be written")
    io::print(input_size)
    io::print(" bytes in, ")
    io::print(|contents|)
    io::println(" bytes out")

method give_up(string name, string reason):
    io::eprint("squeeze: ")
    io::eprint(name)
    io::eprint(": ")
    io::eprintln(reason)
    io::exit(1)
