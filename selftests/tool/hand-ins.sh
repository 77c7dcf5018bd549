#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# v4memctl mark, on what students really hand in.
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"

the_sample_hand_ins_earn_full_marks() {
	gives 1 'textedit.rtf,0,0,.*RTF document.*Make Plain Text' marks_csv "$data/regressions/1.1.0/hand-in"
	test "$(grep -cE '\.v4,([1-9][0-9]*),\1,$' "$work/.output")" = 12
}

# Each form is a sed script for a line "COMMAND => ANSWER".
forms=(
	's/=> /=> ? /' 's/=> (.*)/=> ?\n\1/' 's/=> (.*)/=>\n\n  Answer: \1./' 's/=> (.*)/=> ?\n=> \1/'
	's/(.*)=> (.*)/\1=> ?\n\1=> \2/' 's/=> /=> Ans: /' 's/=> /=> the answer is /' 's/=> /=> A = /'
	's/=> (.*)/=> "\1"/' 's/=> (.*)/=> “\1”./' 's/=> (.*)/=> [\1] (it fits)/' 's/=> (.*)/=> (\1)/'
	's/$/./' 's/$/ (64 is too small)/' 's/$/, because it fits/' 's/$/ — rounded up/' 's/$/ # 7/'
	's/^/12. /' 's/^/(3) /' 's/^/Q4: /' 's/^/> /' 's/=>/->/' 's/=>/→/' 's/=>/⟹/' 's/ => /==>/'
	's/=> ([1-9][0-9]*)$/=> 00\1/' ':a; s/(=> .*[^;]) ([^ ]*@)/\1; \2/; ta' 's/=> ok /=> /'
	's/EFAULT/Segmentation fault/' 's/EFAULT/illegal address/' 's/EFAULT/invalid/' 'p'
)

# in_each_form FOLDER: a file there for each, from the standard input.
in_each_form() {
	mkdir "$1"
	cat >plain
	for i in "${!forms[@]}"; do
		sed -E "/ => /{${forms[i]}
		}" plain >"$1/$i"
	done
}

# Only the questions keep their results.
solve() {
	ctl run --explain blank | grep -v '^#' | paste -d'|' <(grep -v '^#' blank) - |
		sed -E 's/.*=> \?\|//; s/\|.*//' | cat <(head -n 1 blank) -
}

every_form_earns_a_right_answer_its_mark_and_a_wrong_one_none() {
	for kind in $("$program" quiz --help | sed -n '/KINDs/,$s/^  \([a-z-]*\) .*/\1/p'); do
		ctl quiz "$kind" --seed 11 --level 3 >blank
		solve | in_each_form "right-$kind"
		marks_csv "right-$kind" >marks
		test "$(grep -cE ',([1-9][0-9]*),\1,$' marks)" = ${#forms[@]} || { cat marks && false; }
		solve | sed -E '/ => /s/$/ 9@9/' | in_each_form "longer-$kind"
		solve | sed -E 's/ => .*/ => 98765/' | in_each_form "wrong-$kind"
		marks_csv "longer-$kind" "wrong-$kind" >marks
		test "$(grep -cE '^[^,]*,0,[0-9]+,"?wrong: [^;]*$' marks)" = $((2 * ${#forms[@]})) ||
			{ cat marks && false; }
	done
}

# earns RIGHT PROBLEM LINE...: for an exercise whose answers are 0, 32 and 32@32.
earns() {
	printf '%s\n' 'arena map 64' 'alloc 32 => ?' 'alloc 32 => ?' 'free 32@32' 'holes => ?' >key
	printf '%s\n' 'arena map 64' "${@:3}" 'free 32@32' 'holes => 32@32' >student
	gives 0 "^student,$1,3,\"?$2" marks_csv --against key student
}

names_that_differ_in_case_are_told_apart() {
	local cases=$data/regressions/1.2.0

	gives 0 'case-hand-in.v4,0,2,' marks_csv --against "$cases"/case-{exercise,hand-in}.v4
	scenario 'pager frames=3' 'refer A a B b' 'resident => b, a, B.' 'evicted => Ans: A'
	scenario 'pager frames=3' 'refer A B C D' 'resident => d b c' 'evicted => a'
	scenario 'arena dynamic 10' 'job a 4' 'job A 6' 'job B 3' 'jobs => a:4@0 A:6@4 B:WAITING'
	gives 1 'the right answer is' scenario 'arena dynamic 10' 'job a 4' 'job A 6' 'jobs => A:4@0 a:6@4'
}

two_answers_earn_nothing() {
	for answer in '0 / 5 / 6' '0, no wait, 5' '0 (5) (6)' '0? 5? 6?' "0, oops, it's 5 of course" \
		'0, actually I think 5'; do
		earns 2 'wrong, with two different answers' "alloc 32 => $answer" 'alloc 32 => 32'
	done
	for answer in '32 (64 / 2)' '32, as the holes are at 32, 48' '32 / 32' '32 (no room at 5)'; do
		earns 3 '$' 'alloc 32 => 0' "alloc 32 => $answer"
	done
	for answer in '32 or 64' '32 (or 64)' '32 (64)' '32, maybe 64' '32 (it fits) or 64' $'32\n64' \
		$'?\n64\nalloc 32 => 32' $'32\nalloc 32 => 64'; do
		earns 2 'wrong, with two different answers: line 3' 'alloc 32 => 0' "alloc 32 => $answer"
	done
	earns 3 '$' 'alloc 32 => 0' 'alloc 32 => 32 (0x20)' 'alloc 32 => 0x20' 'That was hard.'
	earns 2 'not answered: line 2' 'alloc 32 => ?' 'alloc 32 => ?' 'alloc 32 => 32'
	earns 2 'not answered: line 4' 'alloc 32 => ?' 'alloc 32 => 0' 'alloc 32 => ?'
}

what_cannot_be_read_is_shown() {
	for answer in 'thirty-two' '32 kilobytes' '32 x 2' '32 + 32' 'not 32'; do
		earns 2 "unreadable: line 3 .'${answer/+/.}'" 'alloc 32 => 0' "alloc 32 => $answer"
	done
	earns 2 'wrong: line 3' 'alloc 32 => 0' 'alloc 32 => 32 KB'
}

a_whole_answered_copy_counts() {
	ctl quiz allocation --seed 3 >blank
	solve | cat blank - >once
	solve | cat once - >twice
	gives 0 '^once,13,13,$' marks_csv once twice
	grep -x 'twice,13,13,' "$work/.output"
}

documents_are_named_and_folders_are_entered() {
	mkdir -p class/ann class/__MACOSX
	ctl quiz paging | tee class/ann/quiz.txt class/.hidden >class/__MACOSX/quiz.txt
	printf 'PK\3\4..word/document.xml' >class/bo.docx
	printf 'PK\3\4..quiz.txt' >class/cy.zip
	echo %PDF-1.7 >class/di.pdf
	mkfifo class/pipe
	gives 1 . marks_csv class
	sed -E 's/,.*(not answered|Word document|zip archive|PDF).*/ \1/' "$work/.output" | tail -n +2 |
		diff - <(printf 'class/%s\n' 'ann/quiz.txt not answered' 'bo.docx Word document' \
			'cy.zip zip archive' 'di.pdf PDF')
}

# Each verdict is followed by an indented line.
every_wrong_answer_gets_a_reason() {
	mkdir wrong
	for kind in $("$program" quiz --help | sed -n '/KINDs/,$s/^  \([a-z-]*\) .*/\1/p'); do
		for level in 1 2 3; do
			for seed in {1..12}; do
				"$program" quiz "$kind" --seed "$seed" --level $level |
					sed 's/=> ?$/=> 987654321/' >"wrong/$kind-$level-$seed"
			done
		done
	done
	"$program" mark --explain wrong 2>reasons >rows
	test "$(grep -c 'you wrote 987654321' reasons)" = "$(cat wrong/* | grep -c '=> 987654321')"
	awk '/^wrong/ && last { print last; bare = 1 } { last = /^wrong/ ? $0 : "" }
		END { exit bare || last }' reasons
	"$program" mark wrong 2>&1 | diff - rows
}

the_reasons_name_what_decides() {
	printf '%s\n' 'arena buddy 64' 'a = alloc 9' 'holes => ?' 'pager frames=2' 'refer 1w 2 1 3' \
		'outcomes => ?' 'evicted => ?' 'resident => ?' 'counts writebacks => ?' 'spawn => ?' \
		'coremap => ?' 'ps => ?' >key
	sed 's/?/77/; /^spawn/s/77/?/' key >student
	gives 0 '^student:3: holes: you wrote 77, but the right answer is 16@16 32@32$' \
		"$program" mark --against key student
	for reason in 'not in use: a has 16@0' "16@16 and 32@32 touch, .* not each other's buddies" \
		'reference 3 finds page 1 in frame 0' 'that was: page 1 at reference 4 (to page 3)' \
		'page 3 took frame 0 at time 4' 'those were: page 1 at' 'process 1 has 16@0' \
		'process 1, awake and of age 0, is in core'; do
		grep "^    .*$reason" "$work/.output"
	done
	if grep 'spawn' "$work/.output"; then return 1; fi
}

check 'every wrong answer gets a reason' every_wrong_answer_gets_a_reason
check 'the reasons name what decides' the_reasons_name_what_decides
check 'the sample hand-ins earn full marks' the_sample_hand_ins_earn_full_marks
check 'every form earns a right answer its mark, and a wrong one none' \
	every_form_earns_a_right_answer_its_mark_and_a_wrong_one_none
check 'two answers earn nothing' two_answers_earn_nothing
check 'names that differ in case are told apart' names_that_differ_in_case_are_told_apart
check 'what cannot be read is shown' what_cannot_be_read_is_shown
check 'a whole answered copy counts' a_whole_answered_copy_counts
check 'documents are named, and folders are entered' documents_are_named_and_folders_are_entered
