#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# V4's system calls, on programs and a disk of our own. $V4MEMCTL is the host build.
# shellcheck disable=SC2086 # that is a program and its option
cd "$(dirname "$0")/.." || exit
# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh
if [ -z "${V4MEMCTL:-}" ]; then
	# shellcheck source=selftests/lib/machine.sh
	. lib/machine.sh
	disk=$(new_loop swap 64M) && attach "$disk" >/dev/null || exit
fi
# shellcheck source=selftests/lib/programs.sh
. lib/programs.sh

replays() {
	${V4MEMCTL:-v4memctl} run "$work/record" >/dev/null
}

# passes NAME [OPTION...]
passes() {
	test_program "$1"
	gives 0 '^passed$' run "$@" --record "$work/record"
	test "$(wc -l <"$work/.output")" = 1
	replays
}

# passes_swapping NAME CORE
passes_swapping() {
	passes "$1" --boot "core=$2"
	grep '^traffic => out=[1-9]' "$work/record"
}

# on_a_disk NAME
on_a_disk() {
	make_image >"$work/image"
	passes "$1" --root "$work/image"
}

# the_image_is_read_and_never_written [tape]
the_image_is_read_and_never_written() {
	make_image "$@" >"$work/image"
	cp "$work/image" "$work/copy"
	test "$(printf 'one\nthree\n' | unix --root "$work/image" disk)" = passed
	test "$(echo hello | unix --root "$work/image" | xargs)" = '% hello, world %'
	cmp "$work/image" "$work/copy"
}

the_examples_do_what_they_say() {
	example hello stack heap text
	gives 0 '^hello, world$' run hello
	gives 0 '^[.]{13} no more' run heap
	gives 0 '^grow 2 => ok' run stack --record -
	test "$(grep -c '^grow' "$work/.output")" = 2
	gives 139 '^exit 2' run text --record -
}

# traffic NAME BOOT-OPTIONS RESULT
traffic() {
	run "$1" --boot "$2" --record "$work/record"
	grep -x "traffic => $3" "$work/record"
	replays
}

the_live_experiments_give_the_manuals_figures() {
	example shell hello fragments thrash
	echo hello | run shell --add "$work/hello" --boot core=480@632 --record "$work/record"
	test "$(sed -n 's/^coremap => //p' "$work/record" | tail -n 1)" = '16@650 16@703 356@756'
	traffic fragments core=272@0 'out=3 in=1 seconds=0'
	traffic fragments 'core=272@0 policy=best' 'out=0 in=0 seconds=0'
	traffic fragments 'core=272@0 compact=waiting' 'out=0 in=0 seconds=0'
	traffic thrash core=299@0 'out=6 in=5 seconds=12'
	traffic thrash core=332@0 'out=0 in=0 seconds=12'
}

the_passes_need_the_manuals_frames() {
	example passes
	run passes --references "$work/trace"
	${V4MEMCTL:-v4memctl} faults --csv --page 512 --only lru --frames 4,5,8,12,13 "$work/trace" \
		>"$work/rows"
	test "$(sed 1d "$work/rows" | cut -d, -f3,4 | xargs)" = \
		'353495,465 353495,389 353495,255 353495,254 353495,26'
}

# areas LETTER: the 64 KiB in which the trace has such references.
areas() {
	sed -n "s/^ *$1  *\(....\).*/\1/p" "$work/trace" | sort -u | xargs
}

each_image_and_each_shared_text_has_addresses_of_its_own() {
	program forker '.shared; sys fork; br 1f; sys wait; 1: clr -(sp); sys exit'
	run forker --record "$work/plain" || true
	run forker --references "$work/trace" --record "$work/watched" || true
	cmp "$work/plain" "$work/watched"
	grep -x '==2== Command: forker' "$work/trace"
	test "$(areas I) / $(areas S)" = '0001 / 0002 0003'
	echo precious >"$work/mine"
	gives 2 'holds something other than a trace' run forker --references "$work/mine"
	gives 2 'need a file each' run forker --references "$work/both" --record "$work/both"
}

a_full_swap_or_table_is_an_error_and_no_hang() {
	example thrash text stack
	program waiter 'sys fork; sys exit; sys wait; sys exit'
	gives 2 'cannot go on: swap is full' run waiter --boot 'core=80@0 swap=5'
	program spinner 'sys fork; sys exit; 1: br 1b'
	gives 2 'cannot go on: swap is full' run spinner --boot 'core=80@0 swap=5'
	gives 0 'swap is full, so a fork fails' run thrash --boot 'core=299@0 swap=4'
	gives 139 'swap is full, so a stack cannot grow' run stack --boot 'core=80@0 swap=2'
	gives 126 'cannot run text: swap is full' run text --boot swap=2
	gives 126 'cannot run text: the table of shared texts is full' run text --boot ntext=0
	gives 126 'the process table is full' run text --boot nproc=2
	gives 126 'more clicks than maxmem' run thrash --boot maxmem=99
	program late 'sys exec; 1f; 2f; sys exit; 1: </tmp/text\0>; 2: 0'
	gives 137 'swap is full, so an exec fails' run late --add "$work/text" --boot swap=2
	gives 23 'texts is full, so an exec fails' run late --add "$work/text" --boot ntext=0
	program stuck 'sys pipe; sys read; 0; 1'
	gives 2 'every process is waiting' run stuck
}

# The module's machine is shared, and can be watched.
others_can_watch_but_not_start_a_second_run() {
	program sleeper '1: sys sleep; br 1b'
	v4memctl unix --add "$work/sleeper" sleeper 2>"$work/errors" &
	await /proc/v4mem/procs ' sleeper$'
	gives 2 'another .* is using the module' run sleeper
	scenario boot spawn 'fork 1 => 2' 'sleep 2'
	status=0
	wait $! || status=$?
	test $status = 2
	grep 'another program has booted' "$work/errors"
	scenario 'wait 1 => EAGAIN' 'exit 2' 'wait 1 => 2' 'ps => 1:core:16@0'
	example hello
	run hello
	scenario 'ps => none'
}

for name in files users processes pipes signals time; do
	check "the calls for $name" passes $name
done
check 'stamps, odd arguments and core files' on_a_disk oddities
check 'processes, in a core that they must take turns in' passes_swapping processes 1024@0
check 'pipes, likewise' passes_swapping pipes 200@0
check 'signals, likewise' passes_swapping signals '1024@0 policy=best compact=timer:2'
check 'a disk is read, and never written' the_image_is_read_and_never_written
check 'a tape is read, and never written' the_image_is_read_and_never_written tape
check 'the examples do what they say' the_examples_do_what_they_say
check "the live experiments give the manual's figures" the_live_experiments_give_the_manuals_figures
check "the passes need the manual's frames" the_passes_need_the_manuals_frames
check 'each image and each shared text has addresses of its own' \
	each_image_and_each_shared_text_has_addresses_of_its_own
check 'a full swap or table is an error, and no hang' a_full_swap_or_table_is_an_error_and_no_hang
[ "${V4MEMCTL:-}" ] || check 'others can watch, but not start a second run' \
	others_can_watch_but_not_start_a_second_run
