#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Large machines, and too large ones.
cd "$(dirname "$0")/.." || exit
# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh
# shellcheck source=selftests/lib/machine.sh
. lib/machine.sh
need_module_file

# kilobytes FIELD: of /proc/meminfo.
kilobytes() {
	awk -v field="$1:" '$1 == field { print $2 }' /proc/meminfo
}

kernel_kilobytes() {
	awk '$1 == "kernel_bytes" { print int($2 / 1024) }' /proc/v4mem/stats
}

[ "$(kilobytes MemAvailable)" -gt 1500000 ] || skip "this needs 1.5 GB of memory to spare"
disk=$(new_loop swap 4M) && v4memctl mkswap "$disk" >/dev/null || exit

a_gigabyte() {
	if ! reload core=1G "swap=$disk"; then
		dmesg | tail -n 1 | grep 'no contiguous range'
		skip "memory is too fragmented; run this sooner after a boot with nokaslr"
	fi
	scenario 'coremap => 16777216@0' 'boot core=216@16777000' spawn 'brk 1 64' \
		'write 1 0 7' 'swapout 1' 'read 1 0 => 07' 'regs 1 => 0:077777470/06'
}

# The module's own count of its memory is within a tenth of what the slabs have grown by.
many_processes() {
	reload core=128M
	before=$(kilobytes SUnreclaim)
	{
		echo 'boot nproc=131072 ntext=131072'
		yes spawn | head -n 131071
		echo 'spawn => EAGAIN'
	} | v4memctl run - >/dev/null
	taken=$(($(kilobytes SUnreclaim) - before))
	echo "counted $(kernel_kilobytes) KiB, took $taken"
	test "$(kernel_kilobytes)" -gt $((taken * 9 / 10))
	test "$(kernel_kilobytes)" -lt $((taken * 11 / 10))
	test "$(wc -l </proc/v4mem/procs)" = 131072
}

a_large_heap() {
	reload
	scenario 'arena magic 256M@0' 'p = alloc 255M => 8' 'poke p+254M 1 => ok'
}

too_much_core() {
	[ "$(kilobytes SwapTotal)" = 0 ] || skip "the system has swap of its own"
	unload
	mkdir "$work/ballast"
	mount -t tmpfs -o size=100% none "$work/ballast"
	trap 'umount "$work/ballast"' EXIT
	fallocate -l $(($(kilobytes MemAvailable) / 1024 - 800))M "$work/ballast/file"
	refused core=1G 'not enough memory'
}

# in_cgroup LIMIT COMMAND: the shell command passes there, and nobody is killed.
in_cgroup() {
	reload
	root=/sys/fs/cgroup
	grep -qsw memory $root/cgroup.subtree_control || skip "there are no memory cgroups at $root"
	group=$root/v4mem-test-$$
	mkdir "$group" "$group/inner"
	trap 'rmdir "$group/inner" "$group"' EXIT
	echo "$1" >"$group/memory.max"
	echo +memory >"$group/cgroup.subtree_control"
	sh -ec "echo 0 >$group/inner/cgroup.procs; $2"
	grep -x 'oom_kill 0' "$group/memory.events"
}

arenas_are_charged_to_their_caller() {
	printf '%s\n' 'arena magic 64M@0 => ENOMEM' 'arena magic 8M@0 => ok' >"$work/charged.v4"
	in_cgroup 32M "v4memctl run $work/charged.v4"
}

# a_full_cgroup_is_an_error_and_no_end FIRST: after that shell command.
a_full_cgroup_is_an_error_and_no_end() {
	{
		printf '%s\n' 'arena kr 256M@0' 'first = alloc 30000'
		yes 'alloc 30000' | head -n 1000
		printf '%s\n' 'alloc 30000 => ENOMEM' busy holes map 'free first => ok'
	} >"$work/full.v4"
	in_cgroup 16M "$1; v4memctl run $work/full.v4 >$work/out"
	test "$(grep -c '^alloc 30000 => [0-9]' "$work/out")" -gt 100
	grep -q '^busy => [0-9]' "$work/out"
	rm -f "$work/neighbour"
}

# The neighbour holds 70M for as long as nobody reads it, and another takes 1M again and again.
a_refusal_harms_no_neighbour() {
	mkfifo "$work/unread"
	cat >"$work/steps" <<-END
	exec 3<>$work/unread
	dd if=/dev/zero of=$work/unread bs=70M count=1 3>&- &
	holder=\$!
	head -c 1 <&3 >/dev/null
	until [ -e $work/enough ]; do dd if=/dev/zero of=/dev/null bs=1M count=1 2>/dev/null; done &
	trap 'touch $work/enough; kill \$holder; wait' EXIT
	yes 'arena magic 64M@0 => ENOMEM' | head -n 20 | v4memctl run -
	END
	in_cgroup 128M ". $work/steps"
}

# Each keeps its pager until both have their answers.
two_callers_do_not_find_the_same_room() {
	cat >"$work/steps" <<-END
	: >$work/answers
	for caller in 1 2; do
		{
			until [ -e $work/go ]; do :; done
			echo pager frames=1300000
			for _ in \$(seq 500); do
				[ \$(grep -c '^pager' $work/answers) != 2 ] || break
				sleep 0.2
			done
		} | v4memctl shell >>$work/answers &
	done
	sleep 2
	touch $work/go
	wait
	END
	in_cgroup 200M ". $work/steps"
	test "$(sed -n 's/^pager.* => //p' "$work/answers" | sort | xargs)" = 'ENOMEM ok'
}

# Linux does not say how much of that could be dropped. After it has been, there is room again.
cached_files_count_as_memory_in_use() {
	in_cgroup 16M "exec 3<$(new_loop cached 32M); cat <&3 >/dev/null
		echo 'arena magic 8M@0 => ENOMEM' | v4memctl run -
		echo 16M >/sys/fs/cgroup/v4mem-test-$$/memory.reclaim || true
		echo 'arena magic 8M@0 => ok' | v4memctl run -"
}

check 'a gigabyte of core' a_gigabyte
check '131071 processes, whose memory is counted as it is taken' many_processes
check 'a heap of 256 MiB' a_large_heap
check 'too much core' too_much_core
check 'arenas are charged to their caller' arenas_are_charged_to_their_caller
check 'a full cgroup is an error, and no end' a_full_cgroup_is_an_error_and_no_end true
check 'likewise, where a neighbour holds much of it' a_full_cgroup_is_an_error_and_no_end \
	"fallocate -l 5M $work/neighbour"
check 'cached files count as memory in use' cached_files_count_as_memory_in_use
check 'a refusal harms no neighbour' a_refusal_harms_no_neighbour
check 'two callers do not find the same room' two_callers_do_not_find_the_same_room
