#!/bin/sh
# Checks the three standard streams and the exit status. Usage: streams_test.sh WHILEYC
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$1" build "$(dirname "$0")/streams.whiley" -o "$scratch/streams"
status=0
printf 'one\r\n\nabcde' | "$scratch/streams" >"$scratch/output" 2>"$scratch/errors" || status=$?
printf '[one]\n[]\nab3\nend\n' | diff - "$scratch/output"
printf 'status 7\nbye\n' | diff - "$scratch/errors"
test "$status" -eq 7
