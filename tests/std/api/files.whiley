// Each test has a file of its own in the project's directory.
import std::ascii
import std::filesystem with File, READONLY, READWRITE
import Reader, Writer from std::io

method store(ascii::string name, ascii::string text):
    bool is_written = filesystem::write_file(name, ascii::to_bytes(text))
    assume is_written

method expect_contents(ascii::string name, ascii::string text):
    byte[]|null contents = filesystem::read_file(name)
    assume contents == ascii::to_bytes(text)

method test_write_file_replaces():
    store("replaced.tmp", "a long text")
    store("replaced.tmp", "short")
    expect_contents("replaced.tmp", "short")

method test_a_file_is_a_reader():
    store("reader.tmp", "abcde")
    Reader reader = filesystem::open("reader.tmp", READONLY)
    byte[] front = reader.read(2)
    int left = reader.available()
    bool had_more = reader.has_more()
    byte[] back = reader.read(100)
    bool has_more = reader.has_more()
    reader.close()
    assume front == ascii::to_bytes("ab") && back == ascii::to_bytes("cde")
    assume left == 3 && had_more && !has_more

method test_a_file_is_a_writer():
    store("writer.tmp", "abcde")
    Writer writer = filesystem::open("writer.tmp", READWRITE)
    int count = writer.write(ascii::to_bytes("XY"))
    writer.flush()
    expect_contents("writer.tmp", "XYcde")
    writer.close()
    assume count == 2

method test_a_closed_file_stays_closed():
    store("closed.tmp", "abc")
    File closed = filesystem::open("closed.tmp", READONLY)
    closed.close()
    File reopened = filesystem::open("closed.tmp", READONLY)
    byte[] nothing = closed.read_all()
    closed.close()
    byte[] everything = reopened.read_all()
    assume nothing == [] && everything == ascii::to_bytes("abc")

method test_failures_are_reported():
    byte[]|null missing = filesystem::read_file("no/such/file")
    byte[]|null directory = filesystem::read_file(".")
    File|null unopened = filesystem::try_open("no/such/file", READONLY)
    bool is_written = filesystem::write_file("no/such/file", [0b1])
    assume missing is null && directory is null && unopened is null && !is_written

method test_open_gives_an_empty_file_on_failure():
    File file = filesystem::open("no/such/file", READWRITE)
    byte[] contents = file.read_all()
    int count = file.write([0b1])
    assume contents == [] && count == 0
