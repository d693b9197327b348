#!/bin/sh
# Runs each benchmark against its twin at a small size, and verifies each classic program.
# Usage: benchmarks_test.sh WHILEYC BENCH CC
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

size=50
for twin in "$2"/run/*.c; do
    echo "$twin"
    "$3" "$twin" -o twin -lgmp
    ./twin "$size" >expected
    "$1" run --no-cache "${twin%.c}.whiley" "$2/run/support.whiley" -- "$size" >output
    diff expected output
done

for program in "$2"/verify/*.whiley; do
    "$1" verify --strict --no-cache "$program"
done
