#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The vectors, the examples and the other scenarios. $V4MEMCTL is the host build.
# shellcheck disable=SC2086 # that is a program and its option
cd "$(dirname "$0")/.." || exit
# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh
if [ -z "${V4MEMCTL:-}" ]; then
	# shellcheck source=selftests/lib/machine.sh
	. lib/machine.sh
	disk=$(new_loop swap 64M) && attach "$disk" >/dev/null || exit
fi

# The answers are taken off first, so that echoing them could not pass.
reproduces() {
	grep -v -e '^#' -e '^$' "$1" >"$work/expected"
	sed 's/ => .*//' "$work/expected" | (cd "${1%/*}" && $V4MEMCTL run -) | grep -v '^#' |
		diff "$work/expected" -
	$V4MEMCTL run --explain "$1" >"$work/explained"
}

# These spell answers otherwise than they are printed. With a digit more, each must be wrong.
is_marked_by_value() {
	$V4MEMCTL run --explain "$1" >"$work/explained"
	sed 's/ => / => 1/' "$1" >"$work/spoilt"
	gives 1 "^0 of $(grep -c ' => ' "$1") right" $V4MEMCTL run "$work/spoilt"
}

workloads_give_their_values() {
	test -s data/workloads/most-live.tsv
	while read -r name most; do
		gives 0 "\"peak_live\": $most," ${V4MEMCTL:-v4memctl} compare --json "data/workloads/$name"
	done <data/workloads/most-live.tsv
	${V4MEMCTL:-v4memctl} compare --csv data/workloads/separate-holes.v4 >"$work/rows"
	test "$(cut -d, -f8 "$work/rows" | grep -cx 1)" = 16
	test "$(wc -l <"$work/rows")" = 17
}

traces_give_their_faults() {
	for trace in pages.txt course.trace program.lackey; do
		${V4MEMCTL:-v4memctl} faults --csv --frames 3,8 \
			--only fifo,lru,clock,clock-dirty,aging,opt "data/traces/$trace" | sed "1d; s/^/$trace,/"
	done | tr , '\t' >"$work/faults"
	sed 1d data/traces/faults.tsv | diff - "$work/faults"
}

# An empty column would be lost among tabs.
traces_of_each_form_give_their_faults() {
	cd data/regressions/1.2.0/traces
	sed 1d right.tsv | tr '\t' '|' >"$work/right"
	test -s "$work/right"
	while IFS='|' read -r file options frames references faults writebacks; do
		gives 0 "^lru,$frames,$references,$faults,$writebacks\$" \
			${V4MEMCTL:-v4memctl} faults --csv --only lru --frames "$frames" $options "$file"
	done <"$work/right"
}

# The second line is sent only when the first has been answered.
the_shell_answers_each_line_as_it_comes() {
	: >"$work/answers"
	# shellcheck disable=SC2094
	for line in 'arena map 10' 'alloc 3'; do
		echo "$line"
		await "$work/answers" "$line => " || echo quit
	done | ${V4MEMCTL:-v4memctl} shell >"$work/answers"
	grep 'alloc 3 => 0' "$work/answers"
}

# Only the module's machine can have processes of others in it.
undo_ends_no_process_of_anothers() {
	scenario boot spawn
	printf '%s\n' spawn undo 'ps' boot spawn spawn undo ps | v4memctl shell >"$work/screen" 2>&1
	grep -e '^ps' -e undo "$work/screen" | cut -c1-31 >"$work/seen"
	printf '%s\n' 'cannot undo: the machine was in' 'ps => 1:core:16@0 2:core:16@16' \
		'# undone: spawn' 'ps => 1:core:16@0' | diff - "$work/seen"
	: >"$work/screen"
	# shellcheck disable=SC2094 # the other program waits for the shell's first answer
	{
		echo boot
		echo spawn
		await "$work/screen" 'spawn => 1'
		scenario spawn >/dev/null
		echo undo
	} | v4memctl shell >"$work/screen" 2>&1
	grep 'cannot undo: another program' "$work/screen"
	scenario boot
}

# In the VM programs start slowly, so there a run only marks the answers.
for file in vectors/*.v4 data/scenarios/*.v4 ../examples/*.v4; do
	case ${V4MEMCTL:+host}:$file in
	:*) check "$file" v4memctl run "$file" ;;
	*/notation.v4 | *examples/buddy.v4 | */base-limit.v4) check "$file" is_marked_by_value "$file" ;;
	*) check "$file" reproduces "$file" ;;
	esac
done
check 'each workload gives its value' workloads_give_their_values
check 'each trace gives its faults' traces_give_their_faults
check 'a trace of each form gives its faults' traces_of_each_form_give_their_faults
check 'the shell answers each line as it comes' the_shell_answers_each_line_as_it_comes
[ "${V4MEMCTL:-}" ] || check "undo ends no process of another's" undo_ends_no_process_of_anothers
