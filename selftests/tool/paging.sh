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

a_walk_says_where_and_why_it_stops() {
	local sv39=('multilevel sv39 root=1' 'entries 1 0:0x801 1:0x80f 2:5 3:0x841' 'entries 2 0:0x801 1:0x8001b')

	explains '^#   level 0: .* is 0x801: V; but that names another table' "${sv39[@]}" 'translate 0'
	explains 'level 2: .*: V R W X; but a large page must .* so bit 11 must be 0' "${sv39[@]}" 'translate 1G'
	explains 'V W; but W without R is reserved' "${sv39[@]}" 'translate 2G'
	explains 'V A; but bit 6 is reserved' "${sv39[@]}" 'translate 3G'
	explains 'V \(bit 0\) is 0, so it is not valid' "${sv39[@]}" 'translate 4G'
	explains 'bits 63 to 39 must all be copies of bit 38' "${sv39[@]}" 'translate 256G'
	explains 'a leaf, for a page of 2 MB' "${sv39[@]}" 'rights 0x200005'
	grep -q 'the leaf alone decides, and it allows rxu' "$work/.output"
	gives 0 'PML4 allows rwxu, PDPT allows rwxu, PD allows rwxu, PT allows rxu' ctl run --explain "$examples/x86-64.v4"
	grep -q 'PD: .* is 0x1000183: P R/W PS G, frame 0x1000' "$work/.output"
	draws 'multilevel x86 root=1' 'entries 1 1:0x800087' 'translate 0x400005' -- \
		'         directory          a page of 4 MB' 'has   P R/W U/S PS                    rwxu'
	draws 'multilevel sv32 root=1' 'entries 1 0:0x40f' 'translate 5' -- 'has      V R W X' 'so    MISALIGNED'
	draws 'pagetable page=4 tlb=2 ways=1' 'cached 1 3:9' 'freeframes 7 8' 'translate 0' -- \
		'page 0: frame 7' 'a TLB of 2 sets, with 1 way' 'set 1, tag 3: frame 9' 'free frames: 8'
}

a_sum_shows_its_rearranging_or_names_what_is_wrong() {
	explains '^#   98 = 170 - 80 \* hits$' 'accesstime memory=80ns tlb=10ns hits=? total=98ns'
	grep -qF 'total = tlb + (1 - hits) * levels * memory + memory' "$work/.output"
	grep -qF 'hits = (170 - 98) / 80 = 0.9' "$work/.output"
	explains 'p = \(46 \+ 3 \* 2\) / \(3 \+ 1\) = 13' 'geometry virtual=46 bits entry=4 levels=3'
	gives 0 'the total can be from 120ns to 220ns' scenario 'accesstime memory=100 tlb=20 hits=? total=110'
	gives 0 'memory= and hits= are both unknown' scenario 'accesstime memory=? hits=? total=1'
	gives 0 'needs page=, which the geometry lacks' scenario 'geometry virtual=32 bits' 'figure pages'
	gives 0 'needs physical=' scenario 'geometry page=4K' 'figure frames'
	gives 0 'split=10\+9 has 19 bits, and disagrees with virtual= and page=' \
		scenario 'geometry page=4K virtual=32 bits split=10+9'
	gives 0 'some sizes are in words and some in bytes' scenario 'arena list 64 KB' 'alloc 10 words'
	gives 0 'that would make 3 entries in set 0, and a set has 2 ways' \
		scenario 'pagetable page=4 tlb=2' 'cached 0 1:1 2:2 3:3'
	refuses 'brk 1 100 words' 'cannot be counted in words here'
	refuses 'pagetable page=4\nsegments 9@0\ntranslate 2,221' 'could be one number or several'
	refuses 'multilevel arm root=1' 'choices: x86, x86-64, sv32 or sv39'
	refuses 'entries 1 5' "'5' is not INDEX:VALUE"
	refuses 'geometry split=10+' 'not the bits of each level'
}

rights_hits_and_chances_are_marked_by_value() {
	local x86=('multilevel x86 root=1' 'entries 1 0:0x85') tlb=('pagetable page=4 tlb=1' 'cached 0 0:1')
	local sum='accesstime memory=80 tlb=10 hits=? total=98 =>'

	for answer in rxu 'r-x u' 'U, R, X' 'rxu (no w)'; do gives 0 . scenario "${x86[@]}" "rights 0 => $answer"; done
	for answer in rx rwxu 'rxu or rwxu' EFAULT -; do gives 1 . scenario "${x86[@]}" "rights 0 => $answer"; done
	gives 1 . scenario "${x86[@]}" 'rights 4M => -'
	gives 0 . scenario "${tlb[@]}" 'lookup 0 => Hit.' 'lookup 4 => miss (not in set 0)'
	gives 1 . scenario "${tlb[@]}" 'lookup 0 => hit or miss'
	marks 0 "$sum 0.9" "$sum 90 %" "$sum 9/10" "$sum hits = 90%"
	marks 1 "$sum 90" "$sum 0.9%" "$sum 90ns" "$sum 90% or 80%"
	marks 1 'accesstime memory=100 tlb=20 hits=80% levels=? total=200 => 4ns'
	printf '%s\n' "$sum ?" >exercise
	printf '%s\n' "$sum 90%" >answers
	gives 0 '^answers,1,1,$' marks_csv --against exercise answers
}

undo_takes_back_a_fault_that_took_a_frame() {
	printf '%s\n' 'pagetable page=1000' 'freeframes 7 8' 'translate 2,221' 'translate 5' undo 'translate 3,001' |
		ctl shell >screen
	grep -x '# undone: translate 5' screen
	grep -x 'translate 3,001 => 8001' screen
}

every_quiz_can_be_solved() {
	for seed in {1..12}; do
		for level in 1 2 3; do
			ctl quiz multilevel --seed "$seed" --level $level | ctl run - >solved 2>&1 || true
			grep -Eq '^translate .* => [0-9]+$' solved
			ctl quiz walks --seed "$seed" --level $level | ctl run --explain - >solved
			grep -q '^translate .* => 0x' solved
			if grep -E 'reserved|multiple of its size|=> E[^F]' solved; then return 1; fi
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
check 'a walk says where and why it stops' a_walk_says_where_and_why_it_stops
check 'a sum shows its rearranging, or names what is wrong' a_sum_shows_its_rearranging_or_names_what_is_wrong
check 'rights, hits and chances are marked by value' rights_hits_and_chances_are_marked_by_value
check 'undo takes back a fault that took a frame' undo_takes_back_a_fault_that_took_a_frame
check 'every quiz can be solved' every_quiz_can_be_solved
