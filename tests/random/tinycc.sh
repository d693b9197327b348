#!/bin/sh
# Stands in for $CC when the random harness builds with TinyCC. TinyCC miscounts an array literal of
# structs that has no stated length, so the length is copied in from the argument that follows it.
set -eu
for argument in "$@"; do
    case $argument in
    *.c) sed -i -E '/wy_array_of/s/\[\]\)(\{.*\}, )([0-9]+), &/[\2])\1\2, \&/' "$argument" ;;
    esac
done
exec tcc -std=c11 -w -include "$(dirname "$0")/tcc.h" "$@"
