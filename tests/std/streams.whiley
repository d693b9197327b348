// Reads standard input in each of three ways, writes to both outputs, and exits with status 7.
import std::ascii
import std::io with Reader, Writer

method echo_line():
    ascii::string|null line = io::read_line()
    if line is null:
        io::println("end")
    else:
        io::print("[")
        io::print(line)
        io::println("]")

method main():
    echo_line()
    echo_line()
    Reader input = io::stdin()
    Writer output = io::stdout()
    output.write(input.read(2))
    io::println(|io::read_all()|)
    echo_line()
    Writer errors = io::stderr()
    io::eprint("status ")
    io::eprintln(7)
    errors.write(ascii::to_bytes("bye\n"))
    io::exit(7)
