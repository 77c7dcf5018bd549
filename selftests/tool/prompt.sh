#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# v4memctl shell.
# shellcheck disable=SC2094 # the keys wait for what is on the screen
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"

# type_at NUMBER KEYS: once that prompt is on the screen.
type_at() {
	await screen 'v4mem> ' "$1"
	printf '%b' "$2"
}

# type_in KEYS...: each at a prompt of its own, from the first.
type_in() {
	local number=0

	for keys; do
		type_at $((++number)) "$keys"
	done
}

the_shell_completes_and_remembers() {
	: >screen
	type_in 'spa\t\r' '\033[A\r' 'arena dyn\tpolicy=w\t9@0\r' 'quit\r' |
		on_terminal "$V4MEMCTL shell" >screen
	grep -q 'spawn => 2' screen
	grep -q 'arena dynamic policy=worst 9@0 => ok' screen
	grep -q spawn .v4memctl_history
	printf 'help\nhelp arena\nhelp spwan\nspwan\nexplain\nspawn\n' | ctl shell >screen 2>&1
	grep -q 'policy=first, next' screen
	test "$(grep -c "did you mean 'spawn'" screen)" = 2
	grep -q '^#   core: first fit' screen
}

ctrl_c_drops_the_line_and_keeps_the_work() {
	: >screen
	{
		type_in 'spawn\r' 'fork 1'
		await screen 'fork 1'
		printf '\003'
		type_at 3 '\003'
		type_at 4 'ps\r'
		type_at 5 'quit\r'
	} | on_terminal "exec $V4MEMCTL shell" >screen
	grep -q '(dropped)' screen
	grep -q 'ps => 1:core:16@0.$' screen
}

ctrl_c_ends_a_long_step() {
	: >screen
	{
		type_in 'spawn\r' 'brk 1 64\r' 'write 1 0 0777\r' 'step 1 1000G\r'
		await screen '1000G.$'
		# The line has been read, and nothing shows that the step has begun.
		sleep 1
		printf '\003'
		type_at 5 'ps\r'
		type_at 6 'quit\r'
	} | on_terminal "exec $V4MEMCTL shell" >screen
	grep -q 'step 1 1000G => EINTR' screen
	grep -q 'ps => 1:core:17@16' screen
}

at_prompt() {
	printf '%s\n' "$@" | ctl shell
}

undo_takes_back_the_last_change() {
	at_prompt 'arena list 100' 'a = alloc 10' 'a = alloc 20' holes map undo 'free a' holes >screen
	grep -q '^# undone: a = alloc 20' screen
	test "$(tail -n 1 screen)" = 'holes => 100@0'
	gives 0 '^fork 1 => 2$' at_prompt spawn 'fork 1' 'fork 1' undo undo 'fork 1 => 2'
	test "$(grep -c 'fork 1 => 2' "$work/.output")" = 2
	gives 0 '^read 1 0 => 07$' at_prompt spawn 'brk 1 64' 'write 1 0 7' 'write 1 0 8' undo 'read 1 0'
	gives 0 'nothing to undo' at_prompt spawn undo undo
	gives 0 '^undo = alloc 5 => 0' at_prompt 'arena map 9' 'undo = alloc 5'
}

save_writes_a_scenario_and_destroys_nothing() {
	echo mine >notes
	at_prompt '# kept' 'arena map 100' 'alloc 5' 'alloc 6' undo 'save my work.v4' 'save notes' \
		'save no/such/place' 'save /dev/full' holes 'save my work.v4' >screen 2>&1
	printf '%s\n' '# kept' 'arena map 100 => ok' 'alloc 5 => 0' 'holes => 95@5' | diff - 'my work.v4'
	ctl run 'my work.v4'
	test "$(<notes)" = mine
	grep -q "notes exists; 'save --force notes'" screen
	grep -q 'cannot write no/such/place: No such' screen
	grep -q 'cannot write /dev/full: No space' screen
	at_prompt spawn 'save --force notes'
	test "$(<notes)" = 'spawn => 1'
}

help_knows_kinds_and_errors_and_wraps_at_words() {
	gives 0 'halved' at_prompt 'help buddy'
	gives 0 'It takes policy=' at_prompt 'help map'
	grep -q 'draw the machine' "$work/.output"
	gives 0 'job: a job at a given address' at_prompt 'help ebusy'
	gives 0 'ENOMEM' "$program" help enomem
	for topic in '' kinds errors arena; do
		COLUMNS=400 at_prompt "help $topic" | tr -s ' ' '\n' >whole
		for columns in 40 80; do
			COLUMNS=$columns at_prompt "help $topic" >wrapped
			test "$(wc -L <wrapped)" -le $columns
			tr -s ' ' '\n' <wrapped | diff whole -
		done
	done
}

check 'the shell completes and remembers' the_shell_completes_and_remembers
check 'Ctrl-C drops the line, and keeps the work' ctrl_c_drops_the_line_and_keeps_the_work
check 'Ctrl-C ends a long step' ctrl_c_ends_a_long_step
check 'undo takes back the last change' undo_takes_back_the_last_change
check 'save writes a scenario, and destroys nothing' save_writes_a_scenario_and_destroys_nothing
check 'help knows kinds and errors, and wraps at words' help_knows_kinds_and_errors_and_wraps_at_words
