# Bash completion for whileyc. Commands, options and choices are read from `--help`, so they cannot
# fall out of step with the installed program.
# shellcheck shell=bash

# _whileyc_offer WORD COMPGEN_OPTION...
_whileyc_offer() {
    local word=$1
    shift
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@" -- "$word")
}

# _whileyc_offer_value WORD PLACEHOLDER
_whileyc_offer_value() {
    case $2 in
    *'|'*) _whileyc_offer "$1" -W "${2//|/ }" ;;
    DIR) compopt -o filenames 2>/dev/null; _whileyc_offer "$1" -d ;;
    FILE | PATH) compopt -o filenames 2>/dev/null; _whileyc_offer "$1" -f ;;
    esac
}

# _whileyc_offer_operand WORD PROGRAM COMMAND
_whileyc_offer_operand() {
    if [[ $3 == explain ]]; then
        _whileyc_offer "$1" -W "$("$2" explain | cut -d ' ' -f 1)"
    elif [[ $3 == type ]]; then
        _whileyc_offer "$1" -W "sub equal join meet minus supertypes common of"
    else
        compopt -o filenames 2>/dev/null
        _whileyc_offer "$1" -d
        _whileyc_offer "$1" -f -X '!*.whiley'
        [[ $3 != build && $3 != run && $3 != test ]] || _whileyc_offer "$1" -f -X '!*.[coa]'
    fi
}

_whileyc() {
    local program=${COMP_WORDS[0]} word=${COMP_WORDS[COMP_CWORD]}
    local option=${COMP_WORDS[COMP_CWORD - 1]} command=${COMP_WORDS[1]} options placeholder
    COMPREPLY=()
    if [[ $COMP_CWORD -eq 1 || $command == help ]]; then
        _whileyc_offer "$word" -W "--help --version
            $("$program" --help | sed -n 's/^  \([a-z][a-z-]*\) .*/\1/p')"
        return
    fi
    # Bash splits `--name=value` into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    [[ $option != -o ]] || option=--output

    options=$("$program" "$command" --help 2>/dev/null |
        sed -n 's/^  \(-., \)\{0,1\}\(--[^ ]*\).*/\2/p')
    placeholder=$(awk -F = -v option="$option" '$1 == option { print $2 }' <<<"$options")
    if [[ -n $placeholder ]]; then
        _whileyc_offer_value "$word" "$placeholder"
    elif [[ $word == -* ]]; then
        _whileyc_offer "$word" -W "$(cut -d = -f 1 <<<"$options")"
    else
        _whileyc_offer_operand "$word" "$program" "$command"
    fi
}

complete -F _whileyc whileyc
