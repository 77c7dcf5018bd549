#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# v4memctl as people use it: its files, its errors and its pictures.
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"

exit_statuses() {
	printf 'spawn => 2\nspawn => 2\n' >wrong.v4
	gives 1 '^wrong.v4:1: spawn: you wrote 2, but the right answer is 1' ctl run wrong.v4
	gives 1 '^spawn => 2$' ctl run wrong.v4
	gives 2 'cannot read missing.v4' ctl run wrong.v4 missing.v4
	echo 'nonsense' >bad.v4
	test -z "$(ctl run wrong.v4 bad.v4 2>/dev/null)"
	gives 2 'is a directory' ctl run .
}

a_page_overwrites_only_a_page() {
	echo spawn | tee a.v4 b.v4 >kept
	echo '<!DOCTYPE html><title>mine</title>' >mine.html
	ln -s a.v4 link.html
	gives 2 'a.v4 would destroy the input' ctl run --html a.v4 b.v4 a.v4
	gives 2 'would destroy the input' ctl run --html link.html a.v4
	# shellcheck disable=SC2094 # that is the slip
	gives 2 'would destroy the input' ctl run --html a.v4 - <a.v4
	for file in a.v4 link.html mine.html; do
		gives 2 "$file holds something other than a page; --force" ctl run --html $file b.v4
		gives 2 'other than a page' ctl compare --html $file +1
	done
	cmp kept a.v4

	ctl run --html page.html a.v4
	chmod 640 page.html
	ctl compare --html page.html +1
	ctl run --html page.html a.v4
	test "$(stat -c %a page.html)" = 640
	ctl run --force --html link.html b.v4
	test -L link.html
	grep -q '<title>v4mem' a.v4
	ctl run --html /dev/stdout b.v4 | grep -c '<title>v4mem'
}

a_run_that_is_cut_short_leaves_no_half_page() {
	mkdir pages
	yes ps | head -n 100000 >long.v4
	echo spawn | ctl run --html pages/old.html -
	cp pages/old.html kept
	for page in pages/old.html pages/new.html; do
		(ulimit -f 100 && gives 2 'File too large' sh -c \
			"$V4MEMCTL run --html $page long.v4 >/dev/null")
		# With nobody reading its output, it waits half-way until it is ended.
		# shellcheck disable=SC2216
		timeout 2 "$program" --local run --html $page long.v4 | sleep 3
	done
	test "$(ls -A pages)" = old.html
	cmp kept pages/old.html
}

a_full_disk_is_named() {
	yes ps | head -n 3000 >long.v4
	for command in "run $examples/map.v4" 'run long.v4' 'compare +1' 'compare --json +1' \
		'quiz allocation' 'shell <long.v4' --help; do
		gives 2 'cannot write standard output: No space left' sh -c "$V4MEMCTL $command >/dev/full"
	done
	gives 2 'cannot write /dev/full: No space left' ctl run --html /dev/full long.v4
}

mkswap_keeps_a_file_with_other_contents() {
	seq 10000 | tee kept >notes.txt
	gives 1 'notes.txt is a file with other contents; --force' "$program" mkswap notes.txt
	cmp kept notes.txt
	truncate -s 1G late.img blank.img
	echo note >>late.img
	gives 1 'other contents' "$program" mkswap late.img
	gives 0 '2097152 blocks' "$program" mkswap blank.img
	gives 0 '2097152 blocks' "$program" mkswap blank.img
	gives 0 'v4mem swap' "$program" mkswap --force notes.txt
}

# Latin-1, UTF-8, a surrogate, a number past Unicode's end, and a character that is cut short.
json_is_utf8_whatever_a_name_is() {
	name=$'caf\xe9-Zo\xc3\xab-\xed\xa0\x80-\xf4\x90\x80\x80-\xe2\x82'
	printf 'arena list 99@0\nx = alloc 5\n' >"$name"
	ctl compare --json --html compare.html "$name" >json
	ctl run --html run.html "$name"
	for file in json compare.html run.html; do
		iconv -f UTF-8 -t UTF-16 $file >/dev/null
		grep -q 'café-Zoë-' $file
	done
}

a_failed_check_fails_its_script() {
	gives 1 '^not ok 1 first' sh -c ". $library; check first false; check second true"
	gives 0 '^ok 1 first # SKIP why' sh -c ". $library; check first skip why"
}

files_share_their_state() {
	printf '# kept\narena   list\t100@0\nx=alloc 5 # dropped\n' >first.v4
	printf 'free x\nholes=>100@0\n' | ctl run first.v4 - >output
	printf '%s\n' '# kept' 'arena list 100@0 => ok' 'x=alloc 5 => 0' 'free x => ok' \
		'holes => 100@0' | diff - output
}

errors_name_their_cause() {
	refuses 'ps\nalocc 5' "^bad:2: unknown command 'alocc'; did you mean 'alloc'"
	refuses 'alloc 08' 'leading zero means octal'
	refuses 'alloc 0x10000000000000000' 'too large'
	refuses 'alloc' 'the form is: alloc SIZE'
	refuses 'ps 1' 'too many'
	refuses 'free nobody' "'nobody' is not a number, nor a name"
	refuses 'boot croe=1@0' "did you mean 'core'"
	refuses 'boot policy=fast' 'first, next, best or worst'
	refuses 'boot compact=busy' 'busy:PERCENT'
	refuses 'arena map five' 'SIZE@ADDRESS'
	refuses 'mmu 1:2' 'PAGE:PAR/PDR'
	refuses 'x = ps' 'gives no number'
	refuses 'ps =>' 'no result'
	refuses 'program a 0407 1' 'wrong number'
	refuses 'ps\nps\0' '^bad:2: .*NUL'
	gives 2 "did you mean 'compare'" "$program" compair
	gives 2 "^v4memctl: -o needs a value" "$program" as -o
	gives 2 "there is no option -—explain;" "$program" run -—explain
	gives 2 'does not take --watch' "$program" run --watch x
	gives 0 'mkswap' "$program" --help
	[ -e /dev/v4mem ] || gives 2 'module is not loaded' "$program" run "$examples/map.v4"
}

limits_are_refused_at_once() {
	truncate -s 2G huge.v4
	gives 2 'limit of 1 GiB' ctl run huge.v4
	tr '\0' x </dev/zero | gives 2 'limit of 4 MiB' ctl run -
}

# saved_as SUBCOMMAND FILE: FILE gives the same result however it was saved.
saved_as() {
	result() {
		ctl "$1" "$2" ${3:+"$3"} | cut -d, -f1-9 | tr '[:upper:]' '[:lower:]'
	}
	result "$1" "$2" "$3" >expected
	test -s expected
	sed 's/$/\r/' "$2" >crlf
	tr '\n' '\r' <"$2" >cr
	printf '\xef\xbb\xbf' | cat - "$2" >marked
	iconv -f UTF-8 -t UTF-16 crlf >utf16
	iconv -f UTF-8 -t UTF-16BE "$2" >utf16be
	sed '/^#/!s/ /\t/g' "$2" >tabbed
	sed 's/ /\xc2\xa0/g' "$2" >no-break
	iconv -f UTF-8 -t LATIN1 no-break >latin1
	sed -E '/=/!s/^[a-z]+/\U&/' "$2" >upper
	printf '%s' "$(<"$2")" >no-newline
	for variant in crlf cr marked utf16 utf16be tabbed no-break latin1 upper no-newline; do
		result "$1" "$variant" "$3" | diff expected -
	done
}

real_programs_load() {
	mkdir -p course
	printf '\x08\x01\x02\0\x02\0\0\0\0\0\0\0\0\0\x01\0\x53\x00\x01\x02' >course/a.out
	head -c 19 course/a.out >course/short
	printf '%s\n' 'program a file=a.out' 'program b file=short' 'program c file=no => ENOENT' spawn \
		'exec 1 b => ENOEXEC' 'exec 1 a => ok' 'read 1 0 => 0123' 'read 1 020000 => 01001' \
		>course/load.v4
	ctl run course/load.v4
}

explanations_give_the_reasons() {
	gives 0 '^# .*passed over 30@0 \(no tighter\), 50@60' ctl run --explain "$examples/policies.v4"
	gives 0 'joins the hole below to make 40@0' ctl run --explain "$examples/map.v4"
	gives 0 '0102 is page 0, block 01, offset 02' ctl run --explain "$examples/segments.v4"
	gives 0 'victim, as nobody in core sleeps' ctl run --explain "$examples/experiment-thrash.v4"
	ctl run --explain "$examples/kr.v4" | ctl run - >/dev/null
}

# tells PATTERN COMMAND...: run --explain prints that once for these commands.
tells() {
	printf '%s\n' "${@:2}" | ctl run --explain - | tee /dev/stderr >told
	test "$(grep -Ec -- "$1" told)" = 1
}

explanations_name_the_real_cause_once() {
	tells 'at least 32768 at a time .*only 1000 beyond' 'arena kr 1000' 'alloc 5'
	tells 'at least 32768 at a time .*not enough free frames' 'arena kr 1M frames=4' 'alloc 5'
	tells 'no room for that after an unmapped page' 'arena kr 8K grow=mmap step=4K' 'alloc 4000' 'alloc 4000'
	tells 'gains 32768@0, the least that it grows by' 'arena kr 1M' 'alloc 5'
	tells 'bitmap does not take policy=; it takes chunk=$' 'arena bitmap 64 policy=best'
	tells 'slab takes one extent, not 2' 'arena slab 64 64'
	tells 'two extents overlap' 'arena map 10@0 10@5'
	tells 'power of two for its size, and 100 is none' 'arena buddy 100'
	tells 'extents that touch have joined' 'arena map 10@0 10@10'
	tells 'overlaps the hole 10@0' 'arena map 10@0' 'free 5@8'
	for kind in map list; do
		tells 'resumes at the hole 10@30, as the last allocation ended at 30' \
			"arena $kind policy=next 10@0 20@20" 'alloc 1' 'alloc 10' 'alloc 1'
		tells 'resumes at the first hole, 10@0, as none lies beyond 40' \
			"arena $kind policy=next 10@0 20@20" 'alloc 20' 'alloc 1'
	done
	tells 'pages 0 to 2 .* take frames 2 to 4' 'arena paged 1M' 'sbrk 9000'
	tells 'page 2 .* frees frame 4' 'arena paged 1M' 'sbrk 9000' 'sbrk -1000'
	tells 'only 4096 beyond the break' 'arena paged 4K' 'sbrk 5000'
	tells 'with 2 frames free' 'arena paged 1M frames=3' 'sbrk 5000'
	tells 'second' 'boot core=100 swap=100' spawn 'brk 1 3000' 'fork 1' 'read 2 0'
	grep -q '3 seconds pass while process 2 waits' told
	tells 'buddy of 8@0 is 8@8, which is not all free' 'arena buddy 64' 'alloc 8' 'alloc 8' 'free 0'
	tells 'overwrites the header 8@16' 'arena magic 64' 'alloc 8' 'fill 8 9 1'
	tells 'the offset is 488 - 512' 'segments space=1K 1@0 200@3000:down' 'translate 1000'
	tells 'is shared' 'program p 0410 64 0 0' spawn spawn 'exec 1 p' 'exec 2 p'
	test "$(grep -o 'exec: [a-z]* [a-z,]* [a-z]*' told | cut -d' ' -f3- | paste -sd/)" = \
		'uses this/image is/image grows/text, of/image is/image grows'
}

pictures_show_what_a_kind_has() {
	export COLUMNS=68
	tells '^# \[H{8}#{9}-{7}H{8}\.{32}\]$' 'arena kr 64 step=64' 'a = alloc 32' 'alloc 9' 'free a' map
	tells '^# \[!{4}H{4}\.{56}\]$' 'arena magic 64' 'poke 0 1' 'map => EUCLEAN'
	# A label is that of what its cell shows, by the name that it got last in this arena.
	tells '^#  B$' 'arena dynamic 6400' 'job A 1' 'job B 6000' map
	tells '^#  a$' 'arena list 64' 'a = alloc 8' 'free a' 'b = alloc 8' 'free b' 'a = alloc 8' map
	tells '^#  0$' 'arena list 64' 'a = alloc 8' 'arena list 64' 'alloc 8' map
	tells '^#  A$' 'arena dynamic 64' 'job A 63' 'job B1234 1' map
	tells 'P pager' 'boot swap=64' 'pager frames=1 swap=2' spawn map
	tells '^# 100 +164$' 'arena buddy 64@100' 'alloc 8' map
	grep -Eq '^# \[#{8}\.{8}:\.{15}:\.{31}\]$' told
	tells '^# bits: 11100000 00000000$' 'arena bitmap 64 chunk=4' 'alloc 9' map
	tells '^# waiting: B:7 C:9$' 'arena dynamic 10' 'job A 5' 'job B 7' 'job C 9' map
	tells '^# table 0, in frame 1, has PAGE:FRAME 0:2$' 'arena paged 1M frames=4' 'sbrk 1' map
	grep -Eq '^# \[D{16}T{16}#{16}\.{16}\]$' told
	tells '^# \[\.{32}={32}\]$' 'pagetable page=16 1:3' map
}

pictures_fit_and_have_no_colour() {
	for columns in 30 80; do
		COLUMNS=$columns ctl run "$examples"/{experiment-shell,fixed}.v4 |
			sed -n '/^map/,/^exit\|^end/p' | grep '^#' | grep -v 'waits on swap' >picture
		test "$(wc -L <picture)" = "$columns"
		test -z "$(tr -dc '\033' <picture)"
	done
	grep -Eq '^# \[T+\.+U+D+S+\.+U+D+S+\.+\]$' picture
}

colour_is_for_terminals() {
	gives 0 $'\033\\[7;' on_terminal "$V4MEMCTL run $examples/map.v4"
	test -z "$(NO_COLOR=1 on_terminal "$V4MEMCTL run $examples/map.v4" | tr -dc '\033')"
}

printf '# café\narena dynamic 99@0\njob Zoë 5\njobs\n' >accents.v4
check 'exit statuses' exit_statuses
check 'a page overwrites only a page' a_page_overwrites_only_a_page
check 'a run that is cut short leaves no half page' a_run_that_is_cut_short_leaves_no_half_page
check 'a full disk is named' a_full_disk_is_named
check 'mkswap keeps a file with other contents' mkswap_keeps_a_file_with_other_contents
check 'JSON is UTF-8, whatever a name is' json_is_utf8_whatever_a_name_is
check 'a failed check fails its script' a_failed_check_fails_its_script
check 'the files of a run share their state' files_share_their_state
check 'errors name their cause' errors_name_their_cause
check 'limits are refused at once' limits_are_refused_at_once
check 'a scenario, however it was saved' saved_as run accents.v4 ''
check 'a trace, however it was saved' saved_as compare "$examples/buffers.rep" --csv
check 'real programs load' real_programs_load
check 'explanations give the reasons' explanations_give_the_reasons
check 'pictures fit, and have no colour' pictures_fit_and_have_no_colour
check 'colour is for terminals' colour_is_for_terminals
check 'explanations name the real cause, once' explanations_name_the_real_cause_once
check 'pictures show what a kind has' pictures_show_what_a_kind_has
