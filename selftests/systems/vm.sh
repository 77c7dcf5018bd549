#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The promises of scripts/vm, and of make demo.
cd "$(dirname "$0")/../.." || exit
# shellcheck source=selftests/lib/tap.sh
. selftests/lib/tap.sh

the_streams_are_the_commands() {
	mkdir "$work/shared"
	echo 'spawn => 1' >"$work/shared/a.v4"
	status=0
	echo ps | scripts/vm --share "$work/shared" --disk "$work/new.img" \
		'v4memctl run a.v4 -; echo oops >&2; echo kept >b; sleep 999 & exit 7' \
		>"$work/out" 2>"$work/err" || status=$?
	test $status = 7
	printf 'spawn => 1\nps => 1:core:16@0\n' | cmp - "$work/out"
	echo oops | cmp - "$work/err"
	echo kept | cmp - "$work/shared/b"
	head -c 15 "$work/new.img" | grep -x 'v4mem swap area'
}

a_warning_fails_and_a_foreign_disk_is_kept() {
	seq 100000 | head -c 524288 | tee "$work/copy" >"$work/foreign.img"
	gives 125 'WARNING: for a test' scripts/vm --disk "$work/foreign.img" \
		'echo "<4>WARNING: for a test" >/dev/kmsg'
	cmp "$work/copy" "$work/foreign.img"
}

# The debug kernel's is the build tree that is at hand.
a_build_tree_boots_and_is_only_read() {
	tree=$(realpath "$(scripts/kernel debug)/build")
	touch "$work/before"
	gives 0 "^$(<"$tree/include/config/kernel.release")\$" scripts/vm --kernel "$tree" 'uname -r'
	test -z "$(find "$tree" -newer "$work/before")"
}

refusals_name_their_cause() {
	gives 125 "no kernel 'linux'; choose distro" scripts/vm --kernel linux true
	gives 125 'has no kernel image' scripts/vm --kernel "$work" true
	gives 125 "no architecture 'vax'" scripts/vm --arch vax true
	gives 125 'that kernel is for' scripts/vm --arch i386 --kernel "$(scripts/kernel debug)/build" true
	gives 125 'give a number of seconds' scripts/vm --boot-timeout soon true
	gives 125 'not a file' scripts/vm --add "$work/missing" true
}

a_missing_option_is_named() {
	for option in CONFIG_BLOCK CONFIG_PROC_FS CONFIG_XXHASH; do
		KBUILD_DIRECTORY=lacking gives 1 "needs a kernel with $option;" \
			scripts/module distro v4mem $option=
	done

	tree=$(scripts/kernel debug)/build
	cp -rs "$(realpath "$tree")" "$work/tree"
	sed -i /VIRTIO_CONSOLE/d "$work/tree/include/config/auto.conf"
	V4MEM_CACHE=$work/cache gives 125 'needs a kernel with CONFIG_VIRTIO_CONSOLE' \
		scripts/vm --kernel "$work/tree" true
}

ctrl_c_reaches_the_command() {
	: >"$work/screen"
	# shellcheck disable=SC2094 # the key waits for what is on the screen
	{
		timeout 200 sh -c "until grep -q ready $work/screen; do sleep 0.1; done"
		printf '\003'
		timeout 60 sh -c "until grep -q status $work/screen; do sleep 0.1; done"
	} | script -qec "scripts/vm --timeout 200 'trap \"exit 9\" INT; echo ready; sleep 30'
		echo status \$?" /dev/null >"$work/screen"
	grep 'status 9' "$work/screen"
}

# The first QEMU of the run is started with its processors stopped.
a_hung_boot_is_started_again() {
	mkdir "$work/bin"
	for qemu in qemu-system-{x86_64,aarch64}; do
		cat >"$work/bin/$qemu" <<-END
		#!/bin/sh
		case \$* in *-initrd*) mkdir "$work/hung" 2>/dev/null && set -- -S "\$@" ;; esac
		exec $(command -v "$qemu") "\$@"
		END
		chmod +x "$work/bin/$qemu"
	done
	seq 30000 >"$work/in"
	status=0
	PATH=$work/bin:$PATH scripts/vm --boot-timeout 3 --timeout 300 'cat; exit 7' \
		<"$work/in" >"$work/out" 2>"$work/err" || status=$?
	cat "$work/err"
	test $status = 7
	grep -q 'not up after 3 seconds; starting the VM again' "$work/err"
	cmp "$work/in" "$work/out"
}

# Each write patches the scheduler, while the other processor is busy in it.
the_kernel_can_patch_its_own_code() {
	gives 0 '^patched$' scripts/vm --timeout 400 "set -e
		taskset 2 sh -c 'yes | dd bs=4096 | cat' >/dev/null &
		taskset -p 1 \$\$
		for round in \$(seq 1000); do
			echo 1 >/proc/sys/kernel/sched_schedstats
			echo 0 >/proc/sys/kernel/sched_schedstats
		done
		echo patched"
}

gdb_stops_in_a_policy_and_in_v4mem() {
	printf '%s\n' 'break choose' continue bt delete 'break pager_destroy' continue >"$work/commands"
	# The table goes to a file, as gdb's words could land in the middle of one of its lines.
	mkdir "$work/debugged"
	scripts/vm --timeout 600 --gdb --policy labs/policy.c --share "$work/debugged" \
		'v4memctl faults --csv --only clean --frames 1 1,2 >table; exit 3' \
		<"$work/commands" >"$work/session" 2>&1 || test $? = 3
	grep '^clean,1,2,2,0' "$work/debugged/table"
	for line in '#0 .*choose' 'labs/policy.c:[0-9]' 'module/paging/fault.c:[0-9]' 'hit Breakpoint 2.* pager_destroy'; do
		grep "$line" "$work/session" || { cat "$work/session" && false; }
	done
}

a_hand_in_is_graded_in_the_vm() {
	mkdir "$work/class"
	cp labs/mm.c "$work/class"
	gives 0 '^./mm.c,.*,yes,0.5000,' scripts/vm --compiler --share "$work/class" \
		'! touch /usr/written && v4memctl grade --csv --bits 64 --limit 100 --trace +8,-0 .'
}

the_demo_replays_and_runs() {
	gives 0 '^All 1040 answers' make demo
	grep -q '^It has ended: out=6 in=5 seconds=12' "$work/.output"
	grep -Eq '^faults=[0-9]+ evictions=[1-9]' "$work/.output"
}

# package NAME [DEPENDS]
package() {
	printf 'Package: %s\nStatus: install ok installed\nVersion: 1\nArchitecture: all\nDepends: %s\n\n' \
		"$1" "${2:-}" >>"$work/packages"
}

# of_archive FUNCTION ARGUMENT: with only the packages that were given to package.
of_archive() {
	bash -c '. scripts/lib.sh; . scripts/archive.sh
		apt_options=(-o "Dir::State::status=$1" -o Dir::Etc::SourceList=- -o Dir::Etc::SourceParts=-
			-o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache=)
		"${@:2}"' kernel "$work/packages" "$@"
}

an_incomplete_kernel_is_passed_over() {
	package linux-headers-amd64 linux-headers-6.1.0-8-amd64
	package linux-image-6.1.0-8-amd64
	gives 1 'lacks the image or the headers' of_archive whole_release linux-headers-amd64
	for other in 6.1.0-7-amd64 6.1.0-11-rt-amd64 6.12.0-12-amd64; do
		package linux-headers-$other && package linux-image-$other
	done
	package linux-headers-6.1.0-11-amd64 linux-kbuild-6.1.11 && package linux-image-6.1.0-11-amd64
	package linux-headers-6.1.0-10-amd64 'linux-image-6.1.0-10-amd64 | linux-image-6.1.0-10-amd64-unsigned'
	package linux-image-6.1.0-10-amd64-unsigned
	gives 0 '^6.1.0-10-amd64$' of_archive whole_release linux-headers-amd64
	package linux-headers-6.1.0-8-amd64
	gives 0 '^6.1.0-8-amd64$' of_archive whole_release linux-headers-amd64
}

check 'a kernel that the archive has only in part is passed over' an_incomplete_kernel_is_passed_over
check 'a build tree boots, and is only read' a_build_tree_boots_and_is_only_read
check 'refusals name their cause' refusals_name_their_cause
check 'a missing kernel option is named' a_missing_option_is_named
check 'the streams and the status are those of the command' the_streams_are_the_commands
check 'a warning fails, and a foreign disk is kept' a_warning_fails_and_a_foreign_disk_is_kept
check 'on a terminal, Ctrl-C reaches the command' ctrl_c_reaches_the_command
check 'a boot that hangs is started again, with all its input' a_hung_boot_is_started_again
check 'the kernel can patch code that is running' the_kernel_can_patch_its_own_code
check 'a time-out fails' gives 124 'timed out' scripts/vm --timeout 2 'sleep 999'
check 'gdb stops in a policy, and in v4mem' gdb_stops_in_a_policy_and_in_v4mem
check 'a hand-in is graded in the VM' a_hand_in_is_graded_in_the_vm
check 'make demo' the_demo_replays_and_runs
