#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# v4memctl grade. The figures are model-labelled, from the rules.
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"
cp "$data"/allocators/* "$examples/../labs/mm.c" .
export TMPDIR=$work/tmp
mkdir "$TMPDIR"

# with_fault NAME [FILE]
with_fault() {
	sed "s/fault = NONE;/fault = $1;/" faulty.c >"${2:-$1.c}"
}

each_kind_of_fault_is_told_and_costs_the_others_nothing() {
	mkdir class
	while read -r fault reason; do
		with_fault "$fault" "class/$fault.c"
		echo "^class/$fault.c,small.rep,no,,,0.0,\"?$reason"
	done >wanted <<-'END'
	OVERLAPS line 7: malloc of block 128 .* overlap the live block [01] .*from line [56]
	ENCLOSES line 7: malloc of block 128 returned 64 bytes at offset 40, which overlap the live block 1
	MISALIGNS line 7: .* offset 60, which is not aligned to 8
	OUTSIDE line 7: .* an address outside the heap
	PAST_END line 7: .* which end outside the heap of 128
	SCRIBBLES_IN_FREE line 9: free of block 0 has changed byte 3 of the live block 1 .8 bytes at offset 48, from line 6
	SCRIBBLES_AT_END line 10: free of block 1 has changed byte 75 of the live block 128
	NO_COPY line 8: realloc of block 128 has not kept byte 0
	SHORT_COPY line 8: realloc of block 128 has not kept byte 63
	CRASHES line 7: malloc of block 128 crashed
	LOOPS line 7: malloc of block 128 .* loop for ever
	SLEEPS line 7: malloc of block 128 .* loop for ever
	EXITS line 7: .* ended the program, with status 0
	GIVES_NULL line 7: .* returned NULL for 64 bytes
	INIT_FAILS mm_init says that it has failed
	HOGS line 7: malloc of block 128 (crashed|.*loop for ever)
	MISSING it does not compile: class/MISSING.c:[0-9]+:[0-9]+: error
	END
	for fault in NONE PRINTS FORKS; do
		with_fault $fault class/$fault.c
		echo "^class/$fault.c,small.rep,yes,0.5862,[0-9]+,[0-9.]+,,64,Ada .x1b.31m and Bob,'=team$"
	done >>wanted
	gives 1 '^file,trace,valid,utilisation,' ctl grade --csv --bits 64 --limit 2 --trace small.rep class
	while read -r pattern; do
		grep -Eq "$pattern" .output || { echo "no $pattern in" && cat .output && false; }
	done <wanted
	test "$(wc -l <.output)" = 21
	test -z "$(ls "$TMPDIR")"
}

each_kind_of_hand_in_works_unchanged() {
	gives 0 '^narrow.c,small.rep,yes,0.6800,.*,32,,$' ctl grade --csv --trace small.rep narrow.c newer.c on_sbrk.c
	grep -Eq '^newer.c,small.rep,yes,0.6538,.*,64,,$' .output
	grep -Eq '^on_sbrk.c,small.rep,yes,0.5862,.*,64,,$' .output
	# The low half of the heap's first address is 0.
	gives 1 'returned NULL for 32 bytes' ctl grade --bits 64 --trace small.rep narrow.c
	grep -q 'It ran as a 64-bit program' .output

	mkdir -p lab/al
	sed 's/^static unsigned int last;/static OWN_WORD last;/' narrow.c >lab/al/mm.c
	echo '#define OWN_WORD unsigned long' >lab/al/mm.h
	echo 'no C' | tee lab/al/mdriver.c >lab/al/notes.txt
	gives 0 'It has no realloc' ctl grade --trace small.rep lab
}

a_hand_in_finds_the_heap_where_and_when_it_expects() {
	gives 0 '^low_half.c,small.rep,yes,0.6800,' ctl grade --csv --bits 64 --trace small.rep low_half.c
	for bits in 32 64; do
		gives 0 '^early.c,small.rep,yes,0.6538,' ctl grade --csv --bits $bits --trace small.rep early.c
	done
}

a_function_that_is_missing_is_named() {
	sed 's/my_free/release/' early.c >no_free.c
	gives 1 'has no function called free, mm_free or my_free' ctl grade --trace small.rep no_free.c
	sed 's/my_malloc/reserve/; s/my_free/free/' early.c >no_malloc.c
	gives 1 'has no function called malloc, mm_malloc or my_malloc' ctl grade --trace small.rep no_malloc.c
}

a_course_has_its_own_figures() {
	gives 1 'not aligned to 16' ctl grade --align 16 --trace small.rep mm.c
	gives 1 'may not grow past 200 .--heap' ctl grade --heap 200 --trace small.rep mm.c
	gives 0 'Score 75.2, from a mean utilisation of 58.6%' ctl grade --speed 1 --trace small.rep mm.c
	gives 0 'Score 35.2,' ctl grade --speed 1000000G --trace small.rep mm.c
	gives 2 'only 100; give a larger --heap' ctl grade --heap 100 --trace small.rep mm.c
	gives 2 'power of two' ctl grade --align 12 mm.c
	gives 2 '32 or 64' ctl grade --bits 16 mm.c
	gives 2 'cannot read nobody' ctl grade nobody
	gives 2 'has no hand-in' ctl grade tmp
	gives 2 'would destroy the input' ctl grade --html mm.c mm.c
	CC=no-such-cc gives 2 'needs a C compiler' ctl grade mm.c
}

our_traces_find_what_a_labs_do_not() {
	with_fault NO_COPY
	gives 1 '^  resizes.rep +no +line [0-9]+: realloc' ctl grade --bits 64 --save ours --html page mm.c NO_COPY.c faulty.c
	test "$(grep -c 'Score [1-9]' .output)" = 2
	grep -Eq '^  trace( +(kr|list|blocks|buddy|slab)){5}$' .output
	grep -Eq '"history":\["[0-9 ]{48}",' page
	for trace in ours/*; do
		test "$(sed -n 2p "$trace")" = $(($(tail -n +5 "$trace" | cut -d' ' -f2 | sort -n | tail -1) + 1))
		test "$(sed -n 3p "$trace")" = "$(grep -c '^[arf]' "$trace")"
	done
	gives 2 'File exists' ctl grade --save ours mm.c
}

mark_gives_names_and_questions() {
	printf '%s\n' 'arena map 100 => ok' 'alloc 10 => ?' 'alloc 20 => ?' >key.v4
	printf '%s\n' '# Name:  Ada  L.' 'arena map 100' 'alloc 10 => 0' 'alloc 20 => 5' >ada.v4
	printf '%s\n' 'arena map 100' 'alloc 10 => 1' 'alloc 20 => 10' '# Handed in by Bob' >bob.v4
	ctl mark --csv --against key.v4 ada.v4 bob.v4 | diff - <(printf '%s\n' \
		file,right,asked,problems,name,line_2,line_3 'ada.v4,1,2,wrong: line 4,Ada L.,1,0' 'bob.v4,1,2,wrong: line 2,Bob,0,1')
}

check 'each kind of fault is told, and costs the others nothing' each_kind_of_fault_is_told_and_costs_the_others_nothing
check 'each kind of hand-in works unchanged' each_kind_of_hand_in_works_unchanged
check 'a hand-in finds the heap where and when it expects' a_hand_in_finds_the_heap_where_and_when_it_expects
check 'a function that is missing is named' a_function_that_is_missing_is_named
check 'a course has its own figures' a_course_has_its_own_figures
check "our traces find what a lab's do not" our_traces_find_what_a_labs_do_not
check 'mark gives names and questions' mark_gives_names_and_questions
