#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What v4memctl says: it is true, it leads somewhere, and it is only text.
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"

no_message_is_a_dead_end() {
	gives 2 "map does not take --local.*'map' in 'v4memctl --local shell'" ctl map
	gives 2 'comes with 64 MiB of swap' ctl swapon x
	gives 2 'which is for compare, faults; it takes --local' ctl run --json x
	gives 2 'there are: run shell' ctl frobnicate
	gives 2 'choose from map, list' ctl compare --only first uniform
	refuses 'lru 1 2' "'lru'; 'v4memctl help commands' lists"
	gives 0 '^  brk PID' "$program" help commands
	refuses 'boot size=1' 'it has core= swap='
	ctl as -o hello "$examples/hello.s"
	gives 0 'note: --save comes after hello, so it goes to that program' \
		ctl unix --add hello hello --save=dir
	test ! -e dir
}

# Each kind that a refusal names for a command does take it.
a_refusal_names_the_kinds_that_would_do() {
	for trial in 'paged:alloc 1' 'map:realloc 0 1' 'list:bits' 'list:compact' 'list:overlay a b 1' \
		'list:end a' 'list:peek 0' 'list:kalloc'; do
		gives 0 "note: this arena is ${trial%:*}: " scenario "arena ${trial%:*} 64K" "${trial#*:}"
		kinds=$(sed -n 's/.*arena is [a-z]*: \([^;]*\).*/\1/p' "$work/.output" |
			grep -owFf <("$program" help kinds | awk '$1 == "arena" { print $2 }'))
		for kind in $kinds; do
			if scenario "arena $kind 64K" "${trial#*:}" | grep EOPNOTSUPP; then return 1; fi
		done
	done
}

a_free_that_cannot_swap_says_why() {
	gives 0 'process 1 has to be in core .* but swap is full' ctl run "$data/regressions/1.1.0/heap-free.v4"
	printf '%s\n' 'exit 2' 'exit 3' 'exit 4' 'exit 5' 'heap 1' 'free a => ok' >more.v4
	ctl run "$data/regressions/1.1.0/heap-free.v4" more.v4
}

# stays_text COMMAND...: it shows the escape as text, and passes on no control character.
stays_text() {
	"$@" >shown 2>&1 || true
	grep -F '\x1b' shown
	if LC_ALL=C grep -aP '[\x00-\x08\x0b-\x1f\x7f]|\xc2[\x80-\x9f]' shown; then return 1; fi
}

control_characters_stay_text() {
	bad=$'x\e[2J\a\xc2\x9b'
	printf '%s\n' "# $bad" 'arena dynamic 9' "job $bad 9 => $bad" "job y$bad 1" jobs map \
		"program $bad 0410 64 0 0" spawn "exec 1 $bad" texts map >"$bad.v4"
	stays_text ctl run --explain "$bad.v4"
	stays_text sh -c "(cat '$bad.v4'; printf '%s\n' undo 'help $bad' 'save $bad' '$bad') | $V4MEMCTL shell"
	echo "$bad" >"$bad"
	for command in run compare as mark quiz 'unix --root' unix; do
		# shellcheck disable=SC2086 # it may have an option
		stays_text ctl $command "$bad"
	done
	stays_text ctl "--$bad"
	ctl quiz paging | sed 's/?$/\x1b[31m/' >answers
	stays_text ctl mark answers
	stays_text ctl mark --csv answers
}

check 'no message is a dead end' no_message_is_a_dead_end
check 'a refusal names the kinds that would do' a_refusal_names_the_kinds_that_would_do
check 'a free that cannot swap says why' a_free_that_cannot_swap_says_why
check 'control characters stay text' control_characters_stay_text
