// What is wrong with a script, and where. Every stage returns one of these in place of its result.
import std::array
import std::ascii with string

/** Lines and columns count from 1. */
public type Place is { int line, int column }

public type Problem is { Place place, string message }

public function Problem(Place place, string message) -> Problem:
    return { place: place, message: message }

/** A problem whose message ends by quoting something. */
public function about(Place place, string message, string subject) -> Problem:
    return Problem(place, join([message, " `", subject, "`"]))

/** The usual `file:line:column: message`. */
public function describe(string file, Problem problem) -> string:
    string line = ascii::to_string(problem.place.line)
    string column = ascii::to_string(problem.place.column)
    return join([file, ":", line, ":", column, ": ", problem.message])

function join(string[] parts) -> string:
    string text = ""
    for i in 0..|parts|:
        text = array::append(text, parts[i])
    return text
