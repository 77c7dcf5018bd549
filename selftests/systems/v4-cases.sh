#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# v4-cases.sh IMAGE [OPTION...]: the cases of unix/, on V4's own programs. $V4MEMCTL is the tool.
# shellcheck disable=SC2086 # that is a program and perhaps its option
image=$(realpath "$1") || exit
shift
cd "$(dirname "$0")/.." || exit
# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh

# gives_expected CASE OPTION...
gives_expected() {
	name=$1
	shift
	for file in "unix/$name"/*; do
		[ "${file##*/}" = expected ] || set -- "$@" --add "$file"
	done
	# The status is the shell's last r0, which was not recorded.
	timeout 900 ${V4MEMCTL:-v4memctl} unix --root "$image" --record "$work/$name.v4" "$@" \
		sh "/tmp/$name.sh" >"$work/output" 2>&1 || true
	diff "unix/$name/expected" "$work/output"
	cmp "unix/$name/expected" "$work/output"
	${V4MEMCTL:-v4memctl} run "$work/$name.v4" >/dev/null
}

# Loading a shared text takes one swap. Any other is the swapper's own choice of a victim.
the_swapper_had_victims() {
	grep -l '^sched => out=' "$work"/*.v4
}

the_compiler_needs_the_manuals_frames() {
	printf 'main() { printf("hello, 1974\\n"); }\n' >"$work/hello.c"
	${V4MEMCTL:-v4memctl} unix --root "$image" --add "$work/hello.c" --references "$work/trace" \
		cc /tmp/hello.c || true
	test "$(sed -n 's/.*Command: //p' "$work/trace" | xargs)" = 'cc c0 c1 as as2 ld'
	${V4MEMCTL:-v4memctl} faults --csv --page 512 --only lru --frames 8,16,24,96 "$work/trace" \
		>"$work/rows"
	test "$(sed 1d "$work/rows" | cut -d, -f4 | xargs)" = '4035 365 244 156'
}

for case in unix/*; do
	check "${case#unix/}${1:+ with $*}, and its record" gives_expected "${case#unix/}" "$@"
done
[ $# = 0 ] || check 'the swapper had to choose victims' the_swapper_had_victims
[ $# != 0 ] || check "the compiler needs the manual's frames" the_compiler_needs_the_manuals_frames
