#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# unix --keep and --add: work lasts, whatever ends the run. $V4MEMCTL is the host build.
# shellcheck disable=SC2086,SC2016 # that is a program and its option; $ is the assembler's
cd "$(dirname "$0")/.." || exit
# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh
if [ -z "${V4MEMCTL:-}" ]; then
	# shellcheck source=selftests/lib/machine.sh
	. lib/machine.sh
fi
# shellcheck source=selftests/lib/programs.sh
. lib/programs.sh
cd "$work" || exit
tool=${V4MEMCTL:-v4memctl}
export TMPDIR="$work"

# "note PATH" makes a file that holds its own name, and "show PATH" prints a file.
note='mov 4(sp),r1; mov r1,1f; mov r1,2f; sys creat; 1: 0; 666; bcs 9f; sys write; 2: 0; 2'
program note "$note; bcs 9f; clr r0; 9: sys exit"
program show 'mov 4(sp),1f; sys open; 1: 0; 0; bcs 9f; sys read; 3f; 100; mov r0,2f; mov $1,r0
	sys write; 3f; 2: 0; clr r0; 9: sys exit; 3: .=.+100'
ready='mov $1,r0; sys write; 8f; 6; 7: br 7b; 8: <ready\n>'
program linger "$note; 9: $ready"
program syncer "$note; 9: sys sync; sys creat; 3f; 666; br 4f; 3: </late\\0>; 4: $ready"

# start OPTION...: a run in the background, once it has said "ready". $! is its pid.
start() {
	rm -f said
	$tool unix "$@" >said 2>errors &
	await said ready
}

# ends_with SIGNAL STATUS
ends_with() {
	status=0
	kill -"$1" $!
	wait $! || status=$?
	test $status = "$2"
}

the_empty_tree_is_kept() {
	unix --keep new.rk --add note --add show note /a
	test "$(unix --keep new.rk show /a)" = /a
	test "$(wc -c <new.rk)" = $((4872 * 512))
	cp new.rk copy
	test "$(unix --root new.rk show /a)" = /a
	cmp new.rk copy
}

# the_root_counts_only_the_first_time [tape]
the_root_counts_only_the_first_time() {
	make_image "$@" >image
	rm -f kept
	cp image copy
	unix --root image --keep kept --add note --add show note /usr/b
	cmp image copy
	test "$(unix --root image --keep kept show /usr/b)" = /u
	test "$(unix --root missing --keep kept show /usr/b)" = /u
	test "$(unix --keep kept show /usr/large | head -n 1)" = start
}

signals_lose_nothing() {
	for ending in TERM:143 HUP:129; do
		start --keep signalled --add linger --add show linger "/${ending%:*}"
		ends_with "${ending%:*}" "${ending#*:}"
	done
	test "$(unix --keep signalled show /TERM)$(unix --keep signalled show /HUP)" = /T/H
}

a_kill_leaves_the_last_sync() {
	start --keep killed --add syncer --add show syncer /a
	gives 2 'killed is in use by another' unix --keep killed show /a
	ln -s killed link
	gives 2 'link is in use by another' unix --keep link show /a
	ends_with KILL 137
	test "$(unix --keep link show /a)" = /a
	test -L link
	status=0
	unix --keep killed show /late || status=$?
	test $status = 2
}

a_kill_at_any_moment_leaves_a_disk() {
	program churn '1: sys creat; 3f; 666; inc 2f; sys write; 2f; 2; mov $3,r0; sys close; sys sync
		br 1b; 2: 0; 3: </count\0>'
	unix --keep churned --add churn --add show --add note note /count
	for delay in 0.02 0.05 0.11 0.17 0.23 0.31 0.47 0.9; do
		$tool unix --keep churned churn &
		sleep $delay
		ends_with KILL 137
		test "$(unix --keep churned show /count | wc -c)" = 2
	done
	test -z "$(find . -name '.v4memctl-*')"
}

drafts_of_killed_runs_go_and_those_of_live_ones_stay() {
	mkdir place
	start --keep place/disk --record place/killed --add linger linger /a
	ends_with KILL 137
	test "$(find place -name '.v4memctl-*' | wc -l)" = 1
	# The module serves one run at a time.
	start --local --record place/live --add linger linger /a
	unix --add place --keep place/disk --add note note /b
	test "$(find place -name '.v4memctl-*' | wc -l)" = 1
	ends_with TERM 143
	grep -q ^boot place/live
}

what_does_not_fit_is_refused_as_it_is_written() {
	program filler '1: incb name+1; sys creat; name; 666; bcs 3f; mov r0,r2; mov $1000.,r4
		2: mov r2,r0; sys write; 0; 512.; bcs 3f; sob r4,2b; mov r2,r0; sys close; br 1b
		3: sys exit; name: </@\0>; .even; .bss; .=.+512.'
	program size 'sys stat; 1f; 2f; mov 2f+10.,r0; ash $-9.,r0; bic $177600,r0; sys exit
		1: </D\0>; .even; 2: .=.+36.'
	program tidy 'sys unlink; 1f; sys exit; 1: </A\0>'
	gives 28 'full is full' run filler --keep full --add size --add tidy --add note
	# Of 3,918 blocks, two directories and four programs have six. A list is for 256 blocks.
	gives $(((3918 - 6 - 3 * 1004 - 4) % 128)) '^exit' unix --keep full --record - size
	gives 28 'full is full' unix --keep full note /more
	gives 2 'no room for it on the kept disk' unix --keep full --add show show
	unix --keep full tidy
	unix --keep full note /more

	make_image >image
	program namer '1: incb name+1; sys mknod; name; 666; 0; bcc 1b; sys exit; name: </@\0>'
	gives 28 'few is full' run namer --root image --keep few
	program linker 'movb $60,3f+1; 1: incb 3f+1; sys link; 4f; 3f; bcc 1b; sys exit
		3: </x\0>; 4: </tmp/linker\0>'
	gives 28 '^exit' run linker --keep links --record -
	gives 17 '^exit' unix --keep links --record - linker
}

what_is_no_disk_is_refused_and_stays() {
	make_image >image
	make_image tape >reel
	seq 1000 >notes
	: >empty
	for trial in 'notes:no superblock' 'empty:too short' 'reel:it is a tape'; do
		cp "${trial%:*}" copy
		gives 2 "cannot keep .*${trial#*:}" unix --root image --keep "${trial%:*}" --force hello
		cmp "${trial%:*}" copy
	done
	gives 2 'no V4 disk' unix --root image --keep . hello
	gives 2 'no V4 disk' unix --root image --keep /dev/zero hello
	gives 2 'file of its own' unix --root image --keep - hello
	gives 2 'never written' unix --root image --keep ./image hello
	gives 2 'keep and --record need a file each' unix --root image --keep k --record ./k hello
	gives 2 'cannot keep nowhere/k' unix --root image --keep nowhere/k hello
	gives 127 'no such program' unix --root image --keep k nothing
	test ! -e k
}

a_disk_that_cannot_go_back_is_rescued() {
	mkdir folder
	start --keep folder/disk --add linger --add show linger /a
	rm -r folder
	ends_with TERM 2
	test "$(unix --root "$(sed -n 's/.* is in \(.*\) instead/\1/p' errors)" show /a)" = /a

	start --keep usurped --add linger linger /a
	echo mine >other && mv other usurped
	ends_with TERM 2
	grep 'another file has taken its place' errors
	test "$(cat usurped)" = mine
}

a_folder_is_added_and_comes_back() {
	mkdir -p project/sub/empty
	echo one >project/a && echo two >project/sub/b && echo three >project/%2Eprofile
	cp show project
	unix --add project --save back show /tmp/.profile | grep three
	diff -r project back
	ln -s /etc/passwd project/link
	gives 0 'link is left out' unix --add project/ --keep project/disk show /tmp/sub/b
	gives 0 'disk is left out' unix --add project --keep project/disk show /tmp/sub/b
	rm project/disk
	echo >project/sub/a-name-of-fifteen
	gives 2 'sub/a-name-of-fifteen: .* at most 14 bytes' unix --add project show
}

adding_replaces_no_kept_work() {
	echo host >c
	unix --keep edited --add note --add show note /tmp/c
	gives 0 'now called c.1' unix --keep edited --add c show /tmp/c
	test "$(unix --keep edited --add c show /tmp/c.1 2>&1)" = /t
	echo newer >c
	test "$(unix --keep edited --force --add c show /tmp/c 2>&1)" = newer
}

# data/stored/kept-1.2.0.rk.gz was made by that release, with "note /a".
a_disk_of_an_earlier_release_opens() {
	gunzip <"$sources/data/stored/kept-1.2.0.rk.gz" >old.rk
	test "$(unix --keep old.rk show /a)" = /a
}

check 'the empty tree is kept' the_empty_tree_is_kept
check 'a disk is the root only the first time' the_root_counts_only_the_first_time
check 'a tape is the root only the first time' the_root_counts_only_the_first_time tape
check 'SIGTERM and SIGHUP lose nothing' signals_lose_nothing
check 'a second run is refused, and a kill leaves the last sync' a_kill_leaves_the_last_sync
check 'a kill at any moment leaves a disk' a_kill_at_any_moment_leaves_a_disk
check 'the drafts of killed runs go, and those of live ones stay' \
	drafts_of_killed_runs_go_and_those_of_live_ones_stay
check 'what does not fit is refused as it is written' what_does_not_fit_is_refused_as_it_is_written
check 'what is no disk is refused, and stays' what_is_no_disk_is_refused_and_stays
check 'a disk that cannot go back is rescued' a_disk_that_cannot_go_back_is_rescued
check 'a folder is added, and comes back' a_folder_is_added_and_comes_back
check 'adding replaces no kept work' adding_replaces_no_kept_work
check 'a disk of an earlier release opens' a_disk_of_an_earlier_release_opens
