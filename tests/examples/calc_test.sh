#!/bin/sh
# Runs scripts from a file and from standard input. Usage: calc_test.sh WHILEYC PROJECT
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"$1" build --no-cache "$2" -o calc
./calc "$2/sample.calc" >output
printf '42\n15511210043330985984000000\n65535\n2598960\n' | diff - output

status=0
printf '6 * 7\n1 / 0\n' | ./calc >output 2>errors || status=$?
echo 42 | diff - output
echo '<input>:2:3: division by zero' | diff - errors
test "$status" -eq 1
