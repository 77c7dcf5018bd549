#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The files that v4memctl writes: what is in its pages, and what is left when a write fails.
# shellcheck disable=SC2016 # $ is the assembler's
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"
cd "$OLDPWD" || exit
# shellcheck source=selftests/lib/programs.sh
. lib/programs.sh
cd "$work" || exit

# web/html.sh looks at the pages in a browser. Here they are made under the sanitizers.
each_example_has_a_step_for_each_command() {
	local scenario commands

	for scenario in "$examples"/*.v4 "$data"/scenarios/*.v4; do
		commands=$(ctl run --html page "$scenario" | grep -c '^[^#].* => ')
		echo "$scenario has $commands commands"
		test "$(sed -n '/id="data"/,/<\/script>/p' page | wc -l)" -gt "$commands"
	done
}

the_page_of_faults_has_its_findings() {
	ctl faults --html page --only fifo,lru,opt --ties lru --onload clear 1,2,3,4,1,2,5,1,2,3,4,5
	for part in 'Best with 3 frames: opt, with 7 faults' 'Best without knowing the future: fifo, with 9' \
		'Worst: lru, with 10' '"rest_of_scenario":" ties=lru onload=clear\nrefer 1 2 3 4 1 2 5 1 2 3 4 5"' \
		'{"page":"5","cells":"000000100001"}'; do
		grep -qF "$part" page || { echo "$part" && false; }
	done
}

# The limit leaves room for the swap file of 64 MiB, which the trace outgrows.
a_trace_that_cannot_be_written_is_given_up_at_once() {
	program long '1: sob r1,1b; inc r2; cmp r2,$90.; blt 1b; mov $1,r0; sys write; 2f; 4; clr r0; sys exit; 2: <end\n>'
	mkdir limited
	ulimit -f $((65 << 10))
	gives 2 '^end' run long --references limited/trace
	head -n 1 "$work/.output" | grep 'cannot write limited/trace: File too large'
	test "$(wc -l <"$work/.output")" = 2
	test -z "$(ls -A limited)"
}

a_place_that_cannot_be_written_is_named() {
	ln -s loop loop
	gives 2 'cannot write loop: Too many levels' ctl run --html loop "$examples/kr.v4"
	gives 2 'cannot write nowhere/page: No such' ctl run --html nowhere/page "$examples/kr.v4"
	gives 2 'cannot keep loop: Too many levels' unix --keep loop
}

root_is_logged_in_only_while_it_runs() {
	program who 'sys open; 1f; 0; bcs 3f; sys read; 2f; 144.; mov $1,r0; sys write; 2f+128.; 9.
		sys getgid; 3: sys exit; 1: </tmp/utmp\0>; .even; 2: .=.+144.'
	echo 'root::0:7::/:' >passwd
	printf '%s\n' '/etc 40755 0 0 -' '/etc/passwd 644 0 0 passwd' '/tmp 40777 0 0 -' | "$make_disk" >image
	gives 7 '^root    8$' run who --root image --save saved
	test "$(ls saved)" = who
}

check 'each example has a step for each command' each_example_has_a_step_for_each_command
check 'the page of faults has its findings' the_page_of_faults_has_its_findings
check 'a trace that cannot be written is given up at once' a_trace_that_cannot_be_written_is_given_up_at_once
check 'a place that cannot be written is named' a_place_that_cannot_be_written_is_named
check 'root is logged in only while it runs' root_is_logged_in_only_while_it_runs
