#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# v4memctl unix, from outside: its options, its streams and its outputs.
# shellcheck disable=SC2016 # the assembler has its own use for $
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"
cd "$OLDPWD" || exit
# shellcheck source=selftests/lib/programs.sh
. lib/programs.sh
cd "$work" || exit

# spoilt OFFSET BYTES: a copy of the image with these bytes in it.
spoilt() {
	cp image spoilt
	printf '%b' "$2" | dd of=spoilt bs=1 seek="$1" conv=notrunc status=none
}

a_damaged_image_is_refused_with_the_reason() {
	make_image >image
	for trial in '512:\0\0:no superblock' '1025:\200:the root, is no directory' \
		'1032:\377\1:inode 1 has block 511, which is not one for data' \
		'1064:\4\0:inode 2 has block 4, which is in use already' \
		'1030:\21:inode 1 cannot have 17 bytes' '1029:\1:inode 1 cannot have' \
		'2080:\37:directory 1 names inode 31'; do
		IFS=: read -r offset bytes reason <<<"$trial"
		spoilt "$offset" "$bytes"
		gives 2 "cannot use spoilt: .*$reason" unix --root spoilt
	done
	head -c 3000 image >spoilt
	gives 2 'cut short after 5 of its' unix --root spoilt
	gzip <image >spoilt
	gives 2 'unpack it with gunzip' unix --root spoilt
	gives 2 'too short' unix --root /dev/null
	gives 2 'Is a directory' unix --root .
	make_image tape >image
	spoilt $((80 * 520)) '\1'
	gives 2 'damaged or cut short after 5' unix --root spoilt
	spoilt $((80 * 520 + 3)) '\200'
	gives 2 'block 5 has its error flag set' unix --root spoilt
}

slips_are_refused_and_destroy_nothing() {
	make_image >image
	echo mine >notes
	mkdir -p other && cp notes other && cp notes a-name-of-fifteen
	head -c 1048577 /dev/zero >huge
	gives 127 'give V4.s disk with --root' unix
	gives 127 'nothing: no such program' unix --root image nothing
	gives 126 'not a whole 0407 or 0410' unix --add notes notes
	gives 126 'more than 510 bytes' unix --root image hello "$(printf %510s x)"
	gives 2 'at most 14 bytes' unix --add a-name-of-fifteen x
	gives 2 'at most 1 MiB' unix --add huge x
	gives 2 'the same name in /tmp' unix --add notes --add other/notes x
	gives 2 "did you mean 'core'" unix --root image --boot cor=5
	gives 2 'core needs 16 clicks' unix --root image --boot core=5
	gives 2 'given twice' unix --root image --boot core=500 --boot policy=best
	gives 2 'other than a record' unix --root image --record notes
	gives 2 'other than a page' unix --root image --html notes
	gives 2 'destroy the input' unix --root image --add notes --record notes
	gives 2 'never written' unix --root image --force --record ./image
	gives 2 'a file each' unix --root image --record x --html x
	gives 2 'cannot save to notes' unix --root image --save notes
	test "$(<notes)" = mine
	test -z "$(find . -name '.v4memctl-*')"
}

the_streams_the_arguments_and_the_status_are_the_programs() {
	program cat '1: clr r0; sys read; 2f; 512.; mov r0,3f; beq 4f; mov $1,r0; sys write; 2f; 3: 0
		br 1b; 4: mov $2,r0; sys write; 2f; 1; mov $407,r0; sys exit; .bss; 2: .=.+512.'
	head -c 3000 "$program" >bytes
	status=0
	run cat <bytes >out 2>err || status=$?
	test "$status $(wc -c <err)" = '7 1'
	cmp bytes out
	head -c 3000 "$program" | run cat 2>/dev/null | cmp bytes -
	program tail 'clr r0; sys seek; -2; 2; sys read; 0; 9.; mov $1,r0; sys write; 0; 2; sys exit'
	echo -n abcdef >letters
	gives 2 '^ef$' run tail <letters
	program count 'mov (sp),r0; sys exit'
	gives 4 '^# count --help -l --force$' unix --record - --add count count --help -l --force
	program yes '1: mov $1,r0; sys write; 0; 2; br 1b'
	run yes --record record | head -c 1 >/dev/null
	test "${PIPESTATUS[0]}" = 141
	ctl run record
	gives 2 'cannot write standard output' bash -c "$V4MEMCTL unix --add yes yes >/dev/full"
	gives 2 'cannot write standard output' bash -c "$V4MEMCTL unix --add yes yes >&-"
}

save_uses_safe_names_and_replaces_nothing() {
	program maker 'sys chdir; tmp; sys creat; a; 666; sys write; a; 1; sys creat; b; 666
		sys creat; c; 666; sys mknod; d; 40777; 0; sys link; tmp; e; sys creat; f; 666
		sys link; root; g; sys mknod; h; 20666; 0; sys creat; out; 666; clr r0; sys exit
		tmp: </tmp\0>; a: <a\0>; b: <.profile\0>; c: <-a b\n\0>; d: <d\0>; e: <d/round\0>
		f: <d/f\0>; root: </\0>; g: <d/..\0>; h: <tty\0>; out: <../../escaped\0>'
	mkdir -p saved elsewhere && echo mine >elsewhere/a
	ln -s ../elsewhere/a saved/a && ln -s ../elsewhere saved/d
	gives 0 "saved/a is kept as it was; V4's is saved as a.1" run maker --save saved
	run maker --save saved
	printf '%s\n' . ./%2Da%20b%0A ./%2Eprofile ./a ./a.1 ./d ./d.1 ./d.1/f ./maker |
		diff - <(cd saved && find . | LC_ALL=C sort)
	test "$(<saved/a.1)$(cat elsewhere/*)" = amine
	cmp maker saved/maker
	test ! -e escaped
}

files_are_limited_to_64_mib() {
	program filler 'clr r3; 1: incb name; sys creat; name; 666; mov r0,r2; sys seek; 2047.; 3
		sys write; 0; 1; bcs 2f; inc r3; mov r2,r0; sys close; br 1b
		2: add r3,r0; sys exit; name: <@\0>'
	gives $((64 + 28)) . run filler --record -
}

a_run_repeats_exactly_and_is_drawn() {
	test_program signals
	run signals --boot core=1024@0 --record first --html page.html
	# At its own pace it sleeps for 10 seconds. A run that is ended early still leaves its record.
	gives 143 'is over' timeout --preserve-status 4 "$program" --local unix --add signals --pace \
		--record - signals
	ctl run - <"$work/.output"
	run signals --boot core=1024@0 --record second
	cmp first second
	grep -q 'is undone, to be tried again' page.html
}

no_output_costs_another() {
	program breaks "$(<"$data/regressions/1.1.0/breaks.s")"
	example hello
	for output in html record; do
		rm -rf dir disk
		gives 2 'cannot write /dev/full: No space' run breaks --save dir --keep disk \
			--$output /dev/full
		test -s dir/work
		unix --root disk --add hello --save dir hello
		test ! -e dir/work.1
	done
	gives 2 'cannot write /dev/full' run hello --record /dev/full --html page
	gives 2 'cannot write /dev/full' run hello --html /dev/full --record record
	cp page good-page && cp record good-record
	echo text >text
	for attempt in '126 --add text text' '126 --add hello --boot nproc=2 hello' '127 nothing'; do
		# shellcheck disable=SC2086 # they are several words
		gives "${attempt%% *}" . unix --record record --html page ${attempt#* }
		cmp page good-page
		cmp record good-record
	done
	gives 2 'a file each' run hello --record o --html ./o
	ln -s o link
	gives 2 'a file each' run hello --record link --html "$PWD/o"
	gives 2 'a file each' run hello --save o --record o/
	gives 2 'a file each' run hello --save new --record new/o --html new/./o
	gives 0 'saved as work.1' run breaks --save d --record d/work
	cmp d/work.1 dir/work
	ctl run d/work
	test -z "$(find . -name '.v4memctl-*')"
}

a_lost_standard_output_costs_no_page() {
	yes 'spawn' | head -n 3000 >long.v4
	for command in 'run long.v4' 'compare +10,+20,-0'; do
		rm -f page piped
		gives 2 'cannot write standard output' bash -c "$V4MEMCTL $command --html page >/dev/full"
		# shellcheck disable=SC2086 # a command and its operand
		ctl $command --html piped | true
		grep -q '</html>' page
		grep -q '</html>' piped
		gives 2 'cannot write /dev/full' bash -c "$V4MEMCTL $command --html /dev/full >out"
		test "$(wc -l <out)" -gt 10
	done
}

a_death_is_reported() {
	program halts 'nop; 0'
	gives 138 'halts has died of signal 10 .bus error: a halt.* pc at 000004; core dumped' run halts
	program odd 'tst *$1'
	gives 138 'odd address' run odd
	program wild 'tst *$100000'
	gives 139 'memory fault: an address outside' run wild
	program nosuch 'sys 77'
	gives 140 'bad system call' run nosuch
}

a_crowd_ends_and_hears_sigterm() {
	program crowd "$(<"$data/regressions/1.1.0/crowd.s")"
	run crowd --boot nproc=20000
	program endless 'mov $6000.,r2; 1: sys fork; br 2f; sob r2,1b; 2: mov $1,r0; sys sleep; br 2b'
	gives 143 . timeout --preserve-status -k 100 2 "$program" --local unix --boot nproc=20000 \
		--add endless --html - endless
}

check 'a damaged image is refused, with the reason' a_damaged_image_is_refused_with_the_reason
check 'slips are refused, and destroy nothing' slips_are_refused_and_destroy_nothing
check "the streams, the arguments and the status are the program's" \
	the_streams_the_arguments_and_the_status_are_the_programs
check '--save uses safe names, and replaces nothing' save_uses_safe_names_and_replaces_nothing
check 'files are limited to 64 MiB' files_are_limited_to_64_mib
check 'a run repeats exactly, and is drawn' a_run_repeats_exactly_and_is_drawn
check 'no output costs another' no_output_costs_another
check 'a lost standard output costs no page' a_lost_standard_output_costs_no_page
check 'a death is reported' a_death_is_reported
check 'a crowd ends, and hears SIGTERM' a_crowd_ends_and_hears_sigterm
