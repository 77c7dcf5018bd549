#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# v4memctl compare.
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"

compare_gives_the_known_figures() {
	ctl compare --csv --size 100 +10,+20,+10,-0,+5,+80 | cut -d, -f1-9 >table
	grep -qx 'map,first,,40,100.0,0,5,1,6' table
	grep -qx 'map,worst,,45,88.9,0,10,1,7' table
	grep -qx 'bitmap,-,chunk=4,44,90.9,5,4,1,6' table
	gives 0 'map is left out: .*realloc' ctl compare "$examples/buffers.rep"
	gives 0 '^single' ctl compare --csv +5,-0,+7
	gives 0 '^relocatable,best' ctl compare --csv "$examples/dynamic.v4"
	gives 0 '^kr ' ctl compare "$examples/list.v4"
	for generator in uniform two-sizes phases; do
		ctl compare --json --ops 3000 --seed 7 "$generator" | grep -v time_ms >once
		ctl compare --json --ops 3000 --seed 7 "$generator" | grep -v time_ms | diff once -
		perl -MJSON::PP -0ne 'exit(@{decode_json(s/,(\s*})/$1/gr)->{results}} != 26)' once
	done
}

traces_follow_the_lab() {
	printf '%s\n' 7 1 'a 0 0' 'f 0' 'f -1' 'r 5 100' 'r 5 0' 'f 5' 'a 5 30' >odd.rep
	gives 0 '^3 operations, at most 100 live' ctl compare odd.rep
	printf '%s\n' 'a 1 5' 'w 1 5' 'w 1 4' 'a 1' 'f 7' 'f 8' 'f 9' 'f 1' >odd.rep
	gives 0 '^3 operations, at most 9 live' ctl compare odd.rep
	test "$(grep '^Assumed' "$work/.output" | cut -d' ' -f2 | paste -sd' ')" = '2 3 1 1'
	gives 0 '^Assumed 2 times' ctl compare --csv odd.rep
	refuses 'a 1 5\nx 7' 'unknown operation' compare
	refuses '1\n2\n3\n4\n5' 'at most four' compare
	refuses 'a 1' 'size is missing' compare
	refuses '+5,-1' 'frees nothing' compare
	refuses 'alloc 5\nfree 0' 'use the name' compare
	refuses '' 'allocates nothing' compare
	gives 2 'no file, list' ctl compare unifrom
}

# The rows in which no request fails.
all_placed() {
	ctl compare --csv "$@" | awk -F, '$8 == 0 { print $1, $2 }' | paste -sd,
}

the_five_holes_stay_five() {
	for arena in 'dynamic 100 500 200 300 600' 'fixed 100@0 500@100 200@600 300@800 600@1100' \
		'map 100@0 500@200 200@800 300@1100 600@1500'; do
		printf 'arena %s\n' "$arena" >five.v4
		printf 'job %s\n' 'A 212' 'B 417' 'C 112' 'D 426' >>five.v4
		test "$(all_placed five.v4)" = 'map best,list best,fixed best,dynamic best'
	done
	gives 0 '^kr is left out: it takes one extent' ctl compare five.v4
	gives 0 '^The same as map best: list best .*, dynamic best' ctl compare five.v4
	test "$(grep -Ec '^(list|dynamic) +(first|next|best|worst)' "$work/.output")" = 0
	gives 0 "size takes the place of the scenario's extents" ctl compare --size 2K five.v4
}

a_scenario_keeps_its_question() {
	printf '%s\n' 'arena map 10@0 10@10' 'a = alloc 15' compact >joined.v4
	gives 0 '^Assumed 1 time: extents that touch are one hole' ctl compare joined.v4
	grep -q '^Assumed 1 time: a command that only some schemes have' "$work/.output"
	printf '%s\n' 'arena list 100@0 header=8' 'a = alloc 10' >headed.v4
	gives 0 '^list,best,header=8,18,' ctl compare --csv headed.v4
	grep -q '^buddy is left out: .*power of two' "$work/.output"
	printf '%s\n' 'arena dynamic 100@1000' 'job A 10@1045' 'job B 60' >drawn.v4
	test "$(all_placed drawn.v4 | tr , '\n' | cut -d' ' -f1 | uniq)" = relocatable
	gives 0 '^map is left out: .*given address' ctl compare drawn.v4
	printf '%s\n' 'arena fixed 100@0' 'job A 10' 'job B 10' >whole.v4
	gives 0 '^fixed,first,,100,10.0,90,0,1,' ctl compare --csv whole.v4
	refuses 'arena map 10@0 10@5\nalloc 1' '^bad:1: two extents overlap' compare
}

# One block grows past a small one that keeps moving, which a heap that joins nothing cannot bear.
the_ample_arena_is_ample() {
	awk 'BEGIN { print "a 0 512"; print "a 1 128"
		for (i = 1; i < 900; i++) printf "r 0 %d\na %d 128\nf %d\n", 512 + 32 * i, i + 1, i }' >grow.rep
	ctl compare --csv grow.rep >rows
	test "$(cut -d, -f8 rows | sort -u | paste -sd' ')" = '0 failed_requests'
	grep -q '^magic,-,size=' rows
	test -z "$(all_placed --only magic --size 128K grow.rep)"
}

# log MOST LINE...: these lines have so much live at most, and all of it is freed again.
log() {
	printf '%s\n' 'the program says 3' "${@:2}" | tee /dev/stderr >program.log
	gives 0 "at most $1 live" ctl compare --only slab program.log
	if grep 'outside the log' "$work/.output"; then return 1; fi
}

real_logs_are_read() {
	log 1128 '= Start' '@ ./my prog:[0x12] + 0x5000 0x64' '+ 0x6000 0' '@ [0x4] + (nil) 0x99999' \
		'@ /l/x.so:(_Znwm+1c)[0xa9] + 0x7000 0x80' '< 0x5000' '> 0x8000 0x3e8' '! 0x8000 0xfffff' \
		'- 0x6000' '- 0x8000' '- 0x7000' '= End'
	grep -q 'Assumed 2 times: a request that failed' "$work/.output"
	log 632 '--7-- _Znwm(4) = 0x5000' '--7-- _ZnwmSt11align_val_t(size 128, al 64) = 0x6000' \
		'no newline--7-- memalign(al 64, size 300) = 0x7000' '--8-- malloc(9999) = 0x5000' \
		'--7-- malloc_usable_size(0x5000) = 4' '--7-- calloc(10,20) = 0x8000' \
		'--7-- realloc(0x8000,0)free(0x8000)' '--7--  = 0' '--7-- _ZdlPvm(0x5000)' \
		'--7-- realloc(0x0,200)malloc(200) = 0x9000' '--7-- free(0x7000)'
	grep -q 'Assumed 1 time: a call by another process' "$work/.output"
	log 520 '[pid 7] p->operator new[](unsigned long)(200, 4, 0, 0x1 <unfinished ...>' \
		'[pid 7] libstdc++.so.6->_Znwm(200, 4 <unfinished ...>' \
		'[pid 8] p->malloc(20) = 0x9000' '[pid 7] libstdc++.so.6->malloc(200) = 0x5000' \
		'[pid 7] <... _Znwm resumed> ) = 0x5000' \
		'[pid 7] <... operator new[](unsigned long) resumed> ) = 0x5000' \
		'[pid 7] p->posix_memalign(0x7ffe0000, 64, 300, 5) = 0' '[pid 7] p->free(0x6000) = <void>' \
		'[pid 7] libc.so.6->calloc(94253544752384, 2048) = 0x7000' \
		'[pid 7] p->operator delete[](void*)(0x5000, 3) = 0' '[pid 7] p->realloc(nil, 500) = 0x8000'
}

# On a list, each request of this walks past a hundred thousand holes.
write_slow_trace() {
	awk 'BEGIN { for (i = 0; i < 200000; i++) print "a", i, 8
		for (i = 0; i < 200000; i += 2) print "f", i
		for (i = 0; i < 200000; i += 2) print "a", i, 16 }' >slow.rep
}

a_limit_stops_a_slow_scheme() {
	write_slow_trace
	gives 0 '^list +first .* stopped at [0-9]+%$' ctl compare --only list --limit 0.1 slow.rep
	gives 0 '^list,first,.*,[1-9][0-9]*$' ctl compare --csv --only list --limit 0.1 slow.rep
	grep -q ',time_ms,stopped_after$' "$work/.output"
	gives 0 '"stopped_after"' ctl compare --json --only list --limit 0.1 slow.rep
	gives 0 '^slab,.*[0-9],$' ctl compare --csv --limit 1000 +5
	gives 2 'not a number of seconds' ctl compare --limit 0 +5
}

rows_come_as_they_end_and_outlive_ctrl_c() {
	write_slow_trace
	"$program" --local compare --only list,buddy --html page.html slow.rep >rows &
	for _ in {1..1200}; do
		grep -q '^buddy ' rows || sleep 0.1
	done
	kill -INT $!
	wait $! || test $? = 130
	grep -q '^list is left out: the run was interrupted' rows
	grep -q '"scheme":"buddy","policy"' page.html
}

# Best fit places all four jobs. A heap's headers make a request fail that the largest hole would hold.
a_page_says_who_failed_and_what_did_best() {
	ctl compare --html page.html "$examples/five-holes.v4" >table
	grep -F '"D needs 426, but the largest hole has 300, of 959 free"' page.html >/dev/null
	grep -F 'Of the policies for dynamic, best fit did best: every request was met.' page.html >/dev/null
	ctl compare --html page.html --only magic,buddy --size 64 +64,+1 >table
	for cause in "block 0 needs 64; the largest hole has 64, too little" 'block 1 needs 1, but nothing is free'; do
		grep -F "$cause" page.html >/dev/null
	done
	ctl compare --html page.html --size 16K --ops 3000 --csv phases | cut -d, -f1-9 >drawn
	grep -E '"[0-9]+ requests fail in all"' page.html >/dev/null
	ctl compare --size 16K --ops 3000 --csv phases | cut -d, -f1-9 | diff - drawn
}

check 'a page says who failed, and what did best' a_page_says_who_failed_and_what_did_best
check 'compare gives the known figures' compare_gives_the_known_figures
check 'traces follow the lab' traces_follow_the_lab
check 'the five holes stay five' the_five_holes_stay_five
check 'a scenario keeps its question' a_scenario_keeps_its_question
check 'the ample arena is ample' the_ample_arena_is_ample
check "real programs' logs are read" real_logs_are_read
check 'a limit stops a slow scheme' a_limit_stops_a_slow_scheme
check 'rows come as they end, and outlive Ctrl-C' rows_come_as_they_end_and_outlive_ctrl_c
