// prints: <x><x>
type Action is method()

method speak():
    debug "x"

method bracketed<T>(method()->(T) action) -> T:
    debug "<"
    T result = action()
    debug ">"
    return result

method main():
    bracketed(&speak)
    Action again = &( -> bracketed(&speak))
    again()
    debug "\n"
