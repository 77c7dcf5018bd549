#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Notation, answers, quizzes and marks.
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"

numbers_are_read_as_textbooks_write_them() {
	for size in 1536 1.5K 1.5k '1.5 KB' 1.50KiB 1,536 '1,536 bytes' 1536B 0x600 03000 '0x600 B' \
		0.00146484375M; do
		scenario 'arena map 1G' "alloc $size" 'alloc 1 => 1536'
	done
	scenario 'arena map 1M' 'alloc 0x1B' 'alloc 1 => 27'
	for list in '1, 2, 300' '1,2,0x12c,' '1 , 2 , 300' '1B,2B,300B' '1 B, 2 B, 300 B'; do
		scenario "arena map $list" 'holes => 1@0 2@1 300@3'
	done
	scenario 'arena map 12,288, 4,096' 'holes => 12288@0 4096@12288' 'arena buddy 8,192 => ok' \
		'arena map 1,500@2,500 4 KB@8 KB' 'holes => 1500@2500 4096@8192'
	refuses 'arena map 100,500,200' 'one number or several: write 100500200, or 100, 500, 200'
	refuses 'translate 2,500' 'write 2500, or 2, 500'
	refuses 'arena map 1,024,2,048' 'put a space after each comma'
	refuses 'arena map 5 6@9' 'or every one as a size alone'
	refuses 'alloc 1.3K' 'does not come to a whole number'
	refuses 'alloc 12,28' 'groups of three'
	refuses 'alloc 17179869184G' 'too large'
	refuses 'alloc 5 XB' 'too many'
	refuses 'boot policy=bestest' 'first, next, best or worst'
	refuses 'segments 5' 'LIMIT@BASE'
	refuses 'pagetable 0:1' 'page=SIZE'
}

a_later_name_does_not_change_an_earlier_line() {
	scenario 'arena magic 4K' 'fill 8 1 K 5' 'peek 1031 => 5' 'K = alloc 1' \
		'B:x = alloc 1' 'poke 8 1 B:x' 'peek 8 2'
}

bytes_become_clicks_blocks_words_and_frames() {
	scenario 'boot core=64KB@1KB swap=1MB@4KB maxmem=2KB' 'coremap => 1024@16' 'swapmap => 2048@8' \
		spawn 'brk 1 1024 => ok' 'brk 1 1025 => ENOMEM' 'read 1 0 4 bytes => 0 0' \
		'layout 0 128B 64B image=1KB => 0:040/0406 7:07643/077416' \
		'arena paged 64K frames=32KB' 'kalloc 8 KB => 4096' 'frames => 20480@12288'
	refuses 'boot core=100 bytes' 'a multiple of 64 bytes here, such as 128'
	ctl as -o hello "$examples/hello.s"
	gives 0 ' core=1024@0 ' ctl unix --boot 'core=64 KB' --record - --add hello hello
}

a_doubtful_number_keeps_its_value_and_gets_a_note() {
	table='pagetable page=1M 0:0'
	gives 0 '0111 is read as octal, 73; for decimal, write 111' scenario "$table" 'translate 0111 => 73'
	gives 0 'for binary, write 0b1010' scenario "$table" 'translate 1010b => 1010'
	scenario 'access read 0111' spawn 'heap 1 kr' 'alloc 0100' 'arena map 100B@0B' 'alloc 07' 2>notes
	test ! -s notes
	for sizes in '100, 500, 600 KB' '600 KB, 100, 500'; do
		gives 0 'note: 100 has no unit, so it is 100 bytes; the unit in 600 KB' scenario "arena dynamic $sizes"
	done
	printf '%s\n' 'arena dynamic 100, 600 KB' 'job A 5' >holes.v4
	gives 0 'Note: on line 1, 100 has no unit' ctl compare holes.v4
	gives 0 'note: each word is read as one page' scenario 'pager frames=3' 'refer 70120304 2303 => 2'
	printf '70120304\n23032120\n1701\n' >string
	gives 0 '^each word is read as one page' ctl faults string
	scenario 'arena dynamic 100 B, 600 KB' 'pager frames=3' 'refer 7 123456' 2>notes
	test ! -s notes
	refuses 'translate 9EF' 'write 0x9EF'
	refuses 'translate FFh' 'write 0xFF'
	refuses 'alloc 2^64' 'too large'
	scenario 'segments 5@10 9@20' 'translate <1,2> => 22' 'pagetable page=2^2 0 -> 1, 1 → 0' \
		'translate 1 => 5'
}

reasons_and_pictures_use_the_exercises_units() {
	printf '%s\n' 'arena dynamic 100 KB, 500 KB' 'job A 212 KB' map 'pagetable page=256 1:2' \
		'translate 0x111' 'units binary' 'translate 257' coremap >units.v4
	ctl run --explain units.v4 >told
	grep -x 'job A 212 KB => 102400' told
	grep 'passed over 100KB@0' told
	grep 'job A gets 212KB@100KB' told
	grep 'dynamic 600KB@0: 212KB used' told
	grep '2 \* 0x100 + 0x11 is 0x211' told
	grep -x 'translate 257 => 0b1000000001' told
	grep -x 'coremap => 65536@0' told
	scenario 'units MB' 'arena list 3M' 'alloc 1M' 'alloc 1K' 'alloc 1' 'chosen => 2047KB' >told
	test "$(sed -n 's/^alloc.*=> //p' told | xargs)" = '0 1MB 1025KB'
}

every_kind_knows_the_hole_that_it_chose() {
	for kind in map list bitmap buddy; do
		scenario "arena $kind 64" 'chosen => none' 'alloc 16' 'chosen => 64' 'alloc 99' 'chosen => none'
	done
	scenario 'arena bitmap 64' 'a = alloc 9' 'b = alloc 9' 'free a' 'alloc 2' 'free b' 'chosen => 9'
	scenario 'arena magic 64' 'alloc 8' 'alloc 8' 'chosen => 48' 'arena fixed policy=best 9, 5' \
		'job a 4' 'chosen => 5' 'arena dynamic 9' 'job a 2@3' 'chosen => 9'
}

# marks SETUP COMMAND RIGHT... -- WRONG...
marks() {
	local status=0

	for answer in "${@:3}"; do
		if [ "$answer" = -- ]; then
			status=1
		else
			printf '%b\n%s => %s\n' "$1" "$2" "$answer" >answer.v4
			gives $status . ctl run answer.v4
		fi
	done
}

answers_are_marked_by_value() {
	marks 'arena map 9@1000' 'alloc 1' 0x3e8 1,000 01750 '1000 bytes' +1000 -- 1750 1K 1,00 '1000 0' -1000
	marks 'arena map 100@500 200@65536' holes '100@500,200@64K' '100 @ 500, 200 B@64 KB' -- \
		'200@64K 100@500' 100@500 '100@500 200@64K 1@1' '100:500 200:64K'
	marks 'arena map 9K@1100K\nunits KB' 'alloc 1K' 1100 '1100 KB' 1126400 -- '1100 B' '1100 bytes' 1100M 1101
	marks 'arena map 4K@8K 5@20K\nunits KB' holes '4@8 5@20' -- '4@8 5K@20'
	marks 'arena magic 64\npoke 8 100 200 250' 'peek 8 3' 100,200,250 '0x64, 200, 250' -- 100200250
	marks 'mmu 0:01130/031402' 'access read 03412' 116412 000116412 40202 0x9d0a -- 16412 0x116412
	marks 'mmu 0:01130/031402' 'access write 06400' 'abort ro, pl page=0' 'abort page = 0 RO PL' -- \
		'abort RO page=0' 'abort RO PL' 'abort RO PL NR page=0' 'abort RO RO page=0' 'abort RO PL page=1'
	marks 'arena bitmap 8\nalloc 1\nalloc 2\nfree 0' bits '0110 0000' -- 1100000 001100000 0x48000
	marks 'arena relocatable compact=never 99\njob J1 30@10\njob B 60' compact 'moved 30 b@0x1e' \
		'moved 30 B, B@30' -- 'moved 30' 'moved 30 B'
	marks 'arena relocatable 99\njob J1 30@10\ncompact' 'reloc J1' -10 -0xa -- 10
	marks 'arena dynamic 99\njob J1 8\njob 2 8' jobs 'j1:8@0, 2:8@010' -- 'J01:8@0 2:8@8' '2:8@8 J1:8@0'
	marks 'boot core=48 swap=99\nspawn\nbrk 1 1024\nswapout 1\nspawn\nspawn\nspawn\ntick 3' sched \
		'in=1 out=2, out=3' -- 'out=3 out=2 in=1' 'out=2 in=1'
}

quizzes_are_marked_and_solved() {
	for kind in allocation partitions translation swapping; do
		for seed in 1 2 3; do
			ctl quiz "$kind" --seed "$seed" >exercise
			cp exercise "quiz-$kind-$seed"
			gives 1 'not answered' ctl run exercise
			ctl run --explain exercise >solved
			test "$(grep -c -e '=> ?' -e EINVAL -e ESRCH solved)" -le 1
			ctl run solved >/dev/null
		done
	done
	# Teachers hand out seeds, so these must never change.
	gives 0 '^b02c1ce463e990f7' sh -c 'cat quiz-* | grep -v "^#" | sha256sum'
}

every_kind_has_three_levels() {
	kinds=$("$program" quiz --help | sed -n '/KINDs/,$s/^  \([a-z-]*\) .*/\1/p')
	test "$(wc -w <<<"$kinds")" = 13
	for kind in $kinds; do
		questions=0
		for level in 1 2 3; do
			ctl quiz "$kind" --seed 5 --level $level | tee "level-$kind-$level" >exercise
			test "$(grep -c '=> ?$' exercise)" -gt "$questions"
			questions=$(grep -c '=> ?$' exercise)
			ctl run --explain exercise >solved
			if grep -E '=> E(INVAL|SRCH|BUSY|NXIO)' solved; then return 1; fi
			gives 0 "^solved,$questions,$questions,\$" marks_csv solved
		done
		ctl quiz "$kind" --seed 5 | tail -n +2 | diff - <(tail -n +2 "level-$kind-2")
	done
	gives 0 '^545a1d6d53acb3e8' sh -c 'cat level-replacement-* level-multilevel-* level-sums-* |
		grep -v "^#" | sha256sum'
	gives 0 '^4121d2606c734ab8' sh -c 'cat level-walks-* | grep -v "^#" | sha256sum'
	rm level-{replacement,multilevel,sums,walks}-*
	gives 0 '^bc261948fbeebce3' sh -c 'cat level-* | grep -v "^#" | sha256sum'
	gives 2 'level is 1, 2 or 3' ctl quiz buddy --level 4
	gives 2 'sums or walks' ctl quiz nothing
}

a_quiz_prints_its_rules() {
	gives 0 'not listed gives NR, and also PL' ctl quiz translation
	grep -q '(PAR + block) \* 64 + offset' "$work/.output"
	gives 0 'block holds 8 clicks' ctl quiz swapping
	grep -q 'ages tie' "$work/.output"
	gives 0 'searched gives' ctl quiz allocation
	for seed in {1..12}; do
		gives 0 'External is' ctl quiz partitions --seed "$seed"
		if grep -q '^arena relocatable' "$work/.output"; then grep -q compacted "$work/.output"; fi
		if grep -q 'policy=best' "$work/.output"; then grep -q 'of equals' "$work/.output"; fi
	done
}

# earns RIGHT PROBLEM SED-SCRIPT: for the solved exercise, once that has changed it.
earns() {
	sed -E "$3" solved >changed
	gives 0 "^changed,$1,13,\"?$2" marks_csv changed
}

only_the_questions_count() {
	ctl quiz allocation --seed 3 >blank
	ctl run --explain blank | grep -v '^#  ' >solved
	earns 13 '$' ''
	earns 13 '$' 's/ = /=/; s/^holes/  HOLES /; s/$/\r/; /^free/s/=>.*/=> wrong/; /^c/i map'
	earns 0 'not answered' 's/=>.*/=> ?/'
	earns 12 'not answered: line [0-9]+$' '/^searched/s/=>.*/=>/'
	earns 12 'not answered: line [0-9]+$' '/^searched/s/=>.*//'
	earns 12 "unreadable: line [0-9]+ .'no idea => @'.\$" '/^searched/s/=>.*/=> no idea => @/'
	earns 12 'deleted or changed: question 7$' '0,/^holes/{/^holes/d}'
	earns 12 'deleted or changed: question 1$' 's/^a = alloc [0-9]+/a = alloc 1/'
	earns 12 'wrong' '/^searched/i searched => 99'
	earns 13 '$' '/^searched/p'
	earns 13 'deleted or changed: 1 other command$' 's/^arena.*/arena list 9/'
	earns 0 'deleted or changed' '/^[^#]/d'
}

a_bad_file_spoils_only_its_row() {
	ctl quiz paging | ctl run --explain - >good
	iconv -t UTF-16 good >wide
	sed 1d good >headless
	mkdir empty
	printf '\0' | cat good - >binary
	echo 'boot nproc=1048576' | cat good - >greedy
	gives 1 . marks_csv missing empty headless binary greedy good wide
	cut -d, -f1-3 "$work/.output" | paste -sd' ' | grep -x \
		'file,right,asked missing,0,0 empty,0,0 headless,0,0 binary,0,8 greedy,8,8 good,8,8 wide,8,8'
	test "$(grep -c 'cannot be marked' "$work/.output")" = 4
	gives 0 '^good +8 +8$' "$program" mark good
}

a_name_stays_text_in_a_spreadsheet() {
	ctl quiz paging >'=1+1'
	for name in '@x' 007 'a,"b"' 12.v4; do
		cp '=1+1' "$name"
	done
	marks_csv '=1+1' '@x' 007 'a,"b"' 12.v4 | sed 's/,0,8,.*//' >names
	printf '%s\n' file,right,asked,problems "'=1+1" "'@x" "'007" '"a,""b"""' 12.v4 | diff - names
}

a_teachers_own_scenario_marks() {
	printf '%s\n' 'arena map 1M => ok' 'alloc 64K => ?' 'alloc 1 => ?' >handout
	printf '%s\n' 'arena map 1M' 'alloc 64K => 0' 'alloc 1 => 65536' >key
	printf '%s\n' 'arena map 1M => ok' 'alloc 64K => 1' 'alloc 1 => 64 KB' >student
	for against in handout key; do
		gives 0 '^student,1,2,wrong: line 2$' marks_csv --against $against student
	done
	gives 2 '^student:2: alloc 64K: the exercise has 1, but the right answer is 0' "$program" mark --against student key
	echo spawn >silent
	gives 2 'asks nothing' "$program" mark --against silent student
}

check 'numbers are read as textbooks write them' numbers_are_read_as_textbooks_write_them
check 'a later name does not change an earlier line' a_later_name_does_not_change_an_earlier_line
check 'bytes become clicks, blocks, words and frames' bytes_become_clicks_blocks_words_and_frames
check 'a doubtful number keeps its value, and gets a note' \
	a_doubtful_number_keeps_its_value_and_gets_a_note
check "reasons and pictures use the exercise's units" reasons_and_pictures_use_the_exercises_units
check 'every kind knows the hole that it chose' every_kind_knows_the_hole_that_it_chose
check 'answers are marked by value' answers_are_marked_by_value
check 'quizzes are marked and solved' quizzes_are_marked_and_solved
check 'every kind of quiz has three levels' every_kind_has_three_levels
check 'a quiz prints its rules' a_quiz_prints_its_rules
check 'only the questions count' only_the_questions_count
check 'a bad file spoils only its row' a_bad_file_spoils_only_its_row
check 'a name stays text in a spreadsheet' a_name_stays_text_in_a_spreadsheet
check "a teacher's own scenario marks" a_teachers_own_scenario_marks
