#!/bin/sh
# Packs and unpacks real files. Usage: squeeze_test.sh WHILEYC PROJECT
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"$1" build --no-cache "$2" -o squeeze
cat "$2"/src/*.whiley >text
for file in text squeeze; do
    ./squeeze pack "$file" packed
    ./squeeze unpack packed unpacked
    cmp "$file" unpacked
    test "$(wc -c <packed)" -lt "$(wc -c <"$file")"
done

status=0
./squeeze unpack text refused 2>errors || status=$?
echo 'squeeze: text: it is not an archive' | diff - errors
test "$status" -eq 1
test ! -e refused
