#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# build/v4memctl.mjs beside the native tool: the same output, the same status and the same files.
# shellcheck disable=SC2016 # some commands are for a shell of their own
cd "$(dirname "$0")/../.." || exit
# shellcheck source=selftests/lib/tap.sh
. selftests/lib/tap.sh
top=$PWD
node_tool=$top/build/v4memctl.mjs
mkdir "$work/native-bin" "$work/node-bin"
printf '#!/bin/sh\nexec "%s" --local "$@"\n' "$top/tools/v4memctl" >"$work/native-bin/ctl"
printf '#!/bin/sh\nexec node "%s" "$@"\n' "$node_tool" >"$work/node-bin/ctl"
chmod +x "$work"/*-bin/ctl
export examples=$top/examples tests=$top/selftests

# same COMMANDS: each tool, as ctl, runs them in an empty folder, and the two folders end up alike.
same() {
	local side

	for side in native node; do
		rm -rf "${work:?}/$side"
		mkdir "$work/$side"
		(cd "$work/$side" && PATH=$work/$side-bin:$PATH timeout 300 bash -c "$1; echo status \$?" >out 2>errors)
		find "$work/$side" -mindepth 1 -printf '%P %m %U:%G\n' | sort >"$work/$side.modes"
	done
	diff -r "$work/native" "$work/node"
	diff "$work"/{native,node}.modes
	test "$(cat "$work/node/"{out,errors} | wc -l)" -gt 1
}

scenarios() {
	same 'for file in "$tests"/vectors/*.v4 "$tests"/data/scenarios/*.v4; do
		ctl run --explain --html "${file##*/}.html" "$file"; echo $?; done'
	same 'for file in "$examples"/*.v4; do sed "/^[^#]/a map" "$file"; done >all.v4
		cp "$examples"/*.s .; COLUMNS=61 ctl run --explain --html all.html all.v4'
}

quizzes() {
	same 'for kind in $(ctl quiz --help | sed "1,/KINDs/d" | cut -d" " -f3); do
		ctl quiz "$kind" --level 3 --seed 2^40 >"$kind.v4"; done
		mkdir in; mv ./*.v4 in; ctl run in/sums.v4 >in/$'"'solved\\xe9'"'; ctl mark in; ctl mark --csv "$tests/data/regressions/1.1.0"'
}

# Only the times may differ.
comparisons() {
	same 'for workload in phases +10,+20,-0 "$examples/five-holes.v4" "$tests"/data/workloads/*; do
		ctl compare --json --ops 2000 --only map,buddy,slab,kr,dynamic "$workload" | grep -v time_ms; done'
	same 'for trace in "$tests"/data/traces/{pages.txt,course.trace,program.lackey}; do
		ctl faults --frames 3,8 --html "${trace##*/}.html" "$trace"; done
		ctl faults --json 1,2,3,4,1,2,5,1,2,3,4,5; seq 300000 | ctl faults --csv --frames 9 --only lru -'
}

programs() {
	same 'for name in shell hello thrash; do ctl as -o $name "$examples/$name.s"; done
		printf "hello\nthrash\n" | ctl unix --boot core=400@0 --keep disk --record record --html page \
			--save saved --add shell --add hello --add thrash shell
		ctl unix --keep disk --references trace hello; ctl unix --keep disk nothing'
}

mistakes() {
	same 'for words in "" --help --version "help errors" "help EUCLEAN" "help commands" rnu "run --htm" "run --o x" \
		"run --explain=1 x" "run -x" "run --nothing" "--local map" "run missing" "run ." "run --core 1G /dev/null" \
		"quiz buddy --level 9" "compare --limit x phases" "faults --frames 0 1,2" "as -o /nowhere/a /dev/null" \
		"as -o" "as -ho" "run --html" "run -—explain" "run -local"; do
		ctl $words; echo $?; done'
	same 'printf "program p file=missing\nprogram p file=.\narena magic 99\npoke 0 1\ncheck => EUCLEAN\n" | ctl run --explain -'
	gives 2 'mkswap is for the kernel module' "$node_tool" mkswap "$work/disk"
}

files_and_streams() {
	same 'echo mine >notes; echo spawn >a.v4; ctl run --html notes a.v4; ctl run --html a.v4 a.v4
		ctl run --html old a.v4; chmod 640 old; chown 65534:65534 old; ln -s old link
		umask 027; ctl run --html link a.v4; ctl run --html new a.v4'
	same 'printf "fork 9\nspawn\n" >a.v4; { read -r _; ctl run -; } <a.v4; ctl run <(cat a.v4) >>a.v4; ctl shell <a.v4'
	same 'printf "spawn\nps\n" >a.v4; { ctl run -; cat; } <a.v4; { ctl faults -; cat; } <<<"1 2 3"'
	same 'yes ps | head -n 100000 >a.v4; ctl run a.v4 | head -n 1; echo "${PIPESTATUS[0]}"
		ctl run --html page a.v4 | head -n 1; ctl run a.v4 >/dev/full'
	same 'printf "# caf\xe9 \xed\xa0\x80 \xc0\xaf \xf0\x9f\x99\x82\nspawn\n" >a.v4; ctl run a.v4
		printf "# \u20ac\r\nspawn" | iconv -f UTF-8 -t UTF-16 | ctl run -'
}

a_kill_leaves_no_draft() {
	mkdir "$work/place"
	printf '1: br 1b\n' >"$work/loop.s"
	printf '%s\n' 'program p asm=loop.s' spawn 'exec 1 p' 'step 1 999999999999' >"$work/loop.v4"
	"$node_tool" run --html "$work/place/page.html" "$work/loop.v4" &
	timeout 60 sh -c 'until [ "$(ls -A "$1")" ]; do sleep 0.2; done; sleep 1' - "$work/place"
	kill -TERM $!
	wait $! || test $? = 143
	test -z "$(ls -A "$work/place")"
}

# The run dies between making the file of its lock and writing to it.
a_kill_leaves_no_empty_lock() {
	cd "$work"
	export TMPDIR=$work
	echo 'clr r0; sys exit' | "$node_tool" as -o quit -
	"$node_tool" unix --keep half-locked --add quit quit
	cat >die.cjs <<-'END'
	const fs = require("fs");
	fs.writeFileSync = (file) => {
		fs.openSync(file, "wx");
		process.kill(process.pid, "SIGKILL");
	};
	END
	gives 137 '' sh -c "echo; node --require ./die.cjs '$node_tool' unix --keep half-locked quit"
	"$node_tool" unix --keep half-locked quit
}

# The lock names the pid of the run that comes next, and then that of some other live program.
a_lock_does_not_outlast_its_run() {
	cd "$work"
	export TMPDIR=$work
	"$node_tool" as -o hello "$examples/hello.s"
	"$node_tool" unix --keep disk --add hello hello
	for holder in '$$' "$$ 1"; do
		gives 0 hello sh -c "echo $holder >v4mem-lock-$(stat -c %d-%i disk); exec '$node_tool' unix --keep disk hello"
	done
	echo $$ >"v4mem-lock-$(stat -c %d-%i disk)"
	gives 2 'in use' "$node_tool" unix --keep disk hello
}

# Node takes a tab that comes with other keys for a pasted one, so each waits for the last.
the_prompt_completes() {
	local screen=$work/screen

	: >"$screen"
	# shellcheck disable=SC2094 # the keys wait for what is on the screen
	{
		await "$screen" 'v4mem>' && printf 'arena bud'
		await "$screen" 'arena bud' && printf '\t'
		await "$screen" 'arena buddy' && printf '64\r'
		await "$screen" 'v4mem>' 2 && printf 'alloc 5\r'
		await "$screen" 'v4mem>' 3 && printf '\033[A'
		await "$screen" 'v4mem>.*alloc 5' 2 && printf '\r'
		await "$screen" 'v4mem>' 4 && printf 'quit\r'
	} | TERM=xterm timeout 90 script -qec "$node_tool shell" /dev/null >"$screen"
	grep 'arena buddy 64 => ok' "$screen"
	grep 'alloc 5 => 8' "$screen"
}

# The program turns the echo off, and only then asks. The terminal is slow to change.
a_password_is_not_echoed() {
	cd "$work"
	printf '%s\n' 'clr r0; sys stty; 6f; mov $1,r0; sys write; 4f; 6; clr r0; sys read; 5f; 8.; sys exit
		4: <ready\n>; 6: 0; 0; 0; 5: .=.+10' | "$node_tool" as -o login -
	cat >slow.cjs <<-'END'
	const terminal = require("tty").ReadStream.prototype, { setRawMode } = terminal;
	terminal.setRawMode = function (raw) {
		Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
		return setRawMode.call(this, raw);
	};
	END
	: >screen
	# shellcheck disable=SC2094 # the keys wait for the question
	{
		await screen ready && echo secret
		await screen status
	} | timeout 90 script -qec "node --require ./slow.cjs '$node_tool' unix --add login login; echo status \$?" \
		/dev/null >screen
	cat screen
	grep -q '^status 7' screen
	test "$(grep -c secret screen)" = 0
}

check 'scenarios, with their reasons, maps and pages' scenarios
check 'quizzes and marks' quizzes
check 'compare and faults' comparisons
check 'programs, and all that a run writes' programs
check 'help and mistakes' mistakes
check 'files, pipes and encodings' files_and_streams
check 'a kill leaves no draft' a_kill_leaves_no_draft
check 'a lock does not outlast its run' a_lock_does_not_outlast_its_run
check 'a kill leaves no empty lock' a_kill_leaves_no_empty_lock
check 'the prompt completes and remembers' the_prompt_completes
check 'a password is not echoed' a_password_is_not_echoed
