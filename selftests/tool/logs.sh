#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# v4memctl compare, on logs: small ones that once went wrong, and fresh ones of a real program.
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"

# has_peak BYTES LOG
has_peak() {
	gives 0 "\"peak_live\": $1," ctl compare --json --only map "$2"
}

the_sample_logs_give_their_values() {
	test -s "$data/regressions/1.1.0/logs/most-live.tsv"
	while read -r name most; do
		has_peak "$most" "$data/regressions/1.1.0/logs/$name"
	done <"$data/regressions/1.1.0/logs/most-live.tsv"
	gives 0 'another process than the first' ctl compare "$data/regressions/1.1.0/logs/fork.ltrace"
	gives 0 'a second process wrote' ctl compare "$data/regressions/1.1.0/logs/fork.mtrace"
	gives 2 'no allocations.* -f' ctl compare "$data/regressions/1.1.0/logs/empty.ltrace"
	gives 2 'record it with --trace-malloc=yes' ctl compare "$data/regressions/1.1.0/logs/untraced.valgrind"
}

a_log_that_falls_short_says_so() {
	cat "$data"/regressions/1.1.0/logs/{untraced,posix-memalign}.valgrind >short
	gives 0 'stops early.*wrapper script' ctl compare ./short
	echo '==100==     in use at exit: 1,024 bytes in 1 blocks' >>short
	gives 0 'valgrind has 1024 bytes in use at the end, but its calls leave 0' ctl compare ./short
}

other_formats_are_named() {
	for trial in 'heaptrack:v 10400 3\nX ./p' 'massif:desc: (none)\ncmd: ./p' \
		'DHAT:{"dhatFileVersion":2' 'massif:==7== Massif, a heap profiler'; do
		refuses "${trial#*:}" "output of ${trial%%:*}.*valgrind --trace-malloc=yes" compare
	done
	refuses '<jemalloc>: Invalid conf pair' 'output of jemalloc' compare
	for log in '4711 1 malloc(32)=0x7f10\n4711 1 free(0x7f10)' '12:00:01 alloc 32' 'm 32 0x7f10'; do
		refuses "$log" 'in no form that compare knows' compare
	done
	echo v | gzip >heaptrack.p.7.gz
	gives 2 'output of heaptrack' ctl compare heaptrack.p.7.gz
}

results_in_either_order_find_their_blocks() {
	for results in '0x1000\n = 0x2000' '0x2000\n = 0x1000'; do
		printf '%b\n' "--1-- malloc(10)--2-- malloc(99) = $results" '--1-- free(0x1000)' \
			'--1-- malloc(7) = 0x3000' >log
		has_peak 10 ./log
	done
}

# With a square, any of these would take days.
long_lines_are_read_in_linear_time() {
	for piece in - = --1 'malloc(' ' new(a' '--1-- a()'; do
		for first in '--1-- malloc(1) = 0x1000' 'malloc(1) = 0x1000'; do
			{ echo "$first" && yes -- "$piece" | tr -d '\n' | head -c 2000000; } >log
			has_peak 1 ./log
		done
	done
}

# DHAT, which is another of valgrind's tools, gives the peak of the program by itself.
fresh_logs_have_the_peak_that_dhat_finds() {
	need_program valgrind
	need_program ltrace
	cc -O0 -fno-builtin -o churn "$data/programs/churn.c"
	most=$(valgrind --tool=dhat --dhat-out-file=/dev/null ./churn 0 2>&1 |
		sed -n 's/,//g; s/.*t-gmax: \([0-9]*\).*/\1/p')
	test "$most" -gt 300000000
	for children in 0 3; do
		valgrind --trace-malloc=yes --log-file=log ./churn $children
		has_peak "$most" ./log
		if grep Note: "$work/.output"; then return 1; fi
		timeout 200 ltrace -f -e 'malloc+calloc+realloc+free+posix_memalign-@libc.so*' -o log \
			./churn $children
		has_peak "$most" ./log
	done
	MALLOC_TRACE=log LD_PRELOAD=libc_malloc_debug.so.0 ./churn 0
	has_peak "$most" ./log
	MALLOC_TRACE=log LD_PRELOAD=libc_malloc_debug.so.0 ./churn 1
	gives 0 'a second process' ctl compare --only map ./log
}

check 'the sample logs give their values' the_sample_logs_give_their_values
check 'a log that falls short says so' a_log_that_falls_short_says_so
check 'other formats are named' other_formats_are_named
check 'results in either order find their blocks' results_in_either_order_find_their_blocks
check 'long lines are read in linear time' long_lines_are_read_in_linear_time
check 'fresh logs have the peak that DHAT finds' fresh_logs_have_the_peak_that_dhat_finds
