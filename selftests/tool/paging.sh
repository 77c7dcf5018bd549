#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The pager's commands and the sums: their refusals, answers, reasons and pictures.
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"

# explains PATTERN LINE...
explains() {
	printf '%s\n' "${@:2}" >lines
	gives 0 "$1" ctl run --explain lines
}

# draws LINE... -- ROW...: the picture that 'map' then draws has these rows, in this order.
draws() {
	local lines=()

	while [ "$1" != -- ]; do
		lines+=("$1")
		shift
	done
	shift
	scenario "${lines[@]}" map >picture
	printf '# %s\n' "$@" >rows
	grep -xFf rows picture | diff rows - || { cat picture && false; }
}

what_could_be_misread_is_refused() {
	refuses 'refer 0172327103' 'write "0172327103" in quotes for many, or 0172327103, with the comma'
	refuses 'refer (ABACABD)' 'could be one page or many'
	refuses 'refer "10 11 12"' 'each character is a page, so 12 would be two'
	refuses 'refer "3", "11"' 'would be two; leave the quotes out'
	refuses 'refer "012' 'not closed'
	refuses 'refer 1-5' "'1-5' is not a page; .* a range as 1..9"
	refuses 'refer 1f 2' "'1f' is not a page"
	refuses 'refer 1.5' "'1.5' is not a page"
	refuses 'refer 4K' "'4K' is not a page"
	refuses 'refer 18446744073709551616, 1' 'is not a page'
	refuses 'refer (1 2)*3' "'\*3' is not a page"
	refuses 'refer 0, 5, ..., 7' 'steps of 5, which miss their end'
	refuses 'refer 1..A' 'between two numbers, two letters'
	refuses 'refer a..Z' 'between two numbers, two letters'
	refuses 'refer 1..9w' 'both ends of a range must be writes'
	refuses 'refer a1..a99999' 'range of names has at most'
	refuses 'refer 1, 2, ...' 'no page after them'
	refuses 'refer ..5' 'between two pages'
	refuses 'refer ()' 'string is empty'
	refuses 'refer' 'the form is: refer PAGE'
	refuses 'touch A' "'A' is not an address"
	refuses 'entry 1..3' 'not just one page'
	refuses 'preload 3w' 'not just one page'
	refuses 'preload 3 r=2' '0 or 1'
	refuses 'pager policy=lru' 'the form is: pager frames=N'
	refuses 'pager frames=3 policy=lur' 'choices: fifo, lifo, lru, .* random, arc or sieve'
	refuses 'contents 1 7f7' 'not pairs of hex digits'
	refuses 'geometry page=4K virtual=big' 'a width such as 32 bits'
	refuses 'accesstime memory=-1' 'is not a time'
	refuses 'accesstime memory=1,5ms' 'is not a time'
	refuses 'accesstime memory=1 hits=80' 'not a chance from 0 to 1'
	refuses 'accesstime memory=1 hits=1/0' 'not a chance from 0 to 1'
}

a_refusal_names_its_cause() {
	gives 0 "no pager; start one with 'pager frames=N'" scenario 'refer 1'
	gives 0 'only if it was started with swap=' scenario 'pager frames=1' 'peek 0'
	gives 0 'no slot is left' scenario 'pager frames=1 swap=0' 'refer 1w 2'
	gives 0 'its largest has 67104768 bytes' scenario 'pager frames=1 swap=1GB'
	gives 0 'must be a multiple of 512' scenario 'pager frames=1 page=100 swap=1'
	gives 0 'needs entry=, which the geometry lacks' scenario 'geometry page=1K virtual=1M' \
		'figure levels'
	gives 0 "as in '32 bits'" scenario 'geometry page=1K virtual=32'
	gives 0 'this arena is map' scenario 'pager frames=1' 'arena map 9' 'peek 0'
}

the_new_words_are_still_names() {
	scenario 'arena map 99' 'pager = alloc 1' 'refer = alloc 2' 'T = alloc 3' 'alloc T => 6' \
		'free 2@refer => ok'
	gives 0 . "$program" --local compare --on map --ops 9 uniform
}

# marks STATUS LINE...: each of these answers, alone, gives that status.
marks() {
	for line in "${@:2}"; do
		gives "$1" . scenario 'pager frames=3' 'refer A B A' "$line"
	done
}

answers_are_marked_by_value() {
	marks 0 'outcomes => F, F, H' 'outcomes => m m h (two misses)' 'resident => A, B, -' \
		'workingset 3 => {A, B}' 'entry A => m=0 r=1 users=1 frame=0' 'refer C D => 2 faults' \
		'refer C => 1 page fault' 'counts faults => 2'
	marks 1 'outcomes => F F' 'outcomes => F F H H' 'outcomes => F H F' 'resident => A B' \
		'workingset 1 => A B' 'victim => A' 'counts faults references => 2 3' 'counts faults => 3'
	for answer in 16.4 '16.400 ms' 16400us 'EAT = 16.4 milliseconds.' 16.4004; do
		marks 0 "accesstime memory=16.4ms => $answer"
	done
	for answer in 16 16.4us 16.41 '16.4 s' '16.4 or 17' 164; do
		marks 1 "accesstime memory=16.4ms => $answer"
	done
}

each_victim_has_its_reason() {
	explains 'last use is 2 for page 2, 3 for page 1$' 'pager frames=2 policy=lru' 'refer 1 2 1 3'
	explains 'next use is never for page B, 4 for page A$' 'pager frames=2 policy=opt' 'refer A B C A'
	explains 'of the 2 that are equal, ties=newest takes the one loaded last' \
		'pager frames=2 policy=lfu ties=newest' 'refer 1 2 3'
	explains 'clears the R of 1, 2, goes round again, and stops at 2$' \
		'pager frames=2 policy=clock-dirty' 'refer 1w 2 3'
	explains 'page 1 has been modified, so it is written back' 'pager frames=1' 'refer 1w 2 1'
	grep -q 'page 1 is read back from swap' "$work/.output"
	explains 'a hit, but a TLB miss' 'pager frames=2 tlb=1 policy=nru interval=3' 'refer 1 2 1'
	grep -q 'a tick clears every R' "$work/.output"
	explains 'class, 2R \+ M is 1 for page 1, 2 for page 2$' 'pager frames=2 policy=nru' \
		'preload 1 r=0 m=1' 'preload 2' victim
	explains 'is 1 for page 1 in frame 0, 2 for page 1 in frame 1$' 'pager frames=2' 'refer 1' \
		'clone 2' 'refer 1w 3'
	explains 'the time of loading is 1 for page 1$' 'pager frames=100' 'refer 1..101'
	explains 'and so on, for at least [0-9]{3} more steps' 'pager frames=16' 'refer 1..5000'
}

the_working_is_shown() {
	gives 0 'level 2: the table is in frame 4, and its entry 5, at 0x25, is 0x89: valid, frame 9' \
		ctl run --explain "$examples/two-levels.v4"
	grep -q '0xab is 010 101 011 in binary: index 2, index 5, offset 3' "$work/.output"
	gives 0 'the top level has what is left: 20 - 1 \* 10 = 10 bits' \
		ctl run --explain "$examples/sums.v4"
	grep -qF 'hits and misses together take 0.8 * 120 + 0.2 * 220 = 140' "$work/.output"
	grep -qF '(1 - 0.001) * 200 + 0.001 * 8000000 = 8199.8' "$work/.output"
}

the_pictures_are_right() {
	draws 'pager frames=2 policy=clock' 'preload X' 'refer A B* A C' -- \
		'page     A  B*  A  C' 'frame 0  X   B  B  B' 'frame 1  A   A  A  C' \
		'fault    F   F     F' 'evicts       X     A' 'hand   v' 'page   B  C' 'R      0  1'
	draws 'pager frames=1' 'refer 1w 2' 'clone 5' 'refer 2w' -- \
		'  page         1        2' '> space 1  +swap  frame 0' '  space 5  +swap    zeros'
	draws 'multilevel page=4 root=0 1 1' 'contents 0 0083' 'translate 13' -- \
		'bits        1            1        01' 'in    frame 0  --> frame 3' \
		'so    frame 3    NOT VALID'
	COLUMNS=40 scenario 'pager frames=40 tlb=2 policy=aging' 'refer 1..300' map >picture
	test "$(grep '^# ' picture | wc -L)" -le 40
	grep -q 'and 100 more references' picture
	gives 0 '^# \[P+\.' scenario 'pager frames=1 swap=9' coremap map
}

undo_takes_back_a_peek_and_keeps_the_machine() {
	printf '%s\n' spawn 'pager frames=1 page=512 swap=2' 'poke 0 1' 'peek 512' undo resident ps |
		ctl shell >screen
	grep -x '# undone: peek 512' screen
	grep -x 'resident => 0' screen
	grep -x 'ps => 1:core:16@0' screen
}

every_quiz_can_be_solved() {
	for seed in {1..12}; do
		for level in 1 2 3; do
			ctl quiz multilevel --seed "$seed" --level $level | ctl run - >solved 2>&1 || true
			grep -Eq '^translate .* => [0-9]+$' solved
			ctl quiz sums --seed "$seed" --level $level | ctl run --explain - >solved
			if grep '=> E' solved; then return 1; fi
		done
	done
}

check 'what could be misread is refused' what_could_be_misread_is_refused
check 'a refusal names its cause' a_refusal_names_its_cause
check 'the new words are still names' the_new_words_are_still_names
check 'answers are marked by value' answers_are_marked_by_value
check 'each victim has its reason' each_victim_has_its_reason
check 'the working is shown' the_working_is_shown
check 'the pictures are right' the_pictures_are_right
check 'undo takes back a peek, and keeps the machine' undo_takes_back_a_peek_and_keeps_the_machine
check 'every quiz can be solved' every_quiz_can_be_solved
