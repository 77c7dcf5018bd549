#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# In the VM, with 2 GiB: loading, unloading, tracing and large machines.
cd "$(dirname "$0")" || exit
# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh

reload() {
	rmmod v4mem || true
	modprobe v4mem "$@"
}

# refused PARAMETER PATTERN
refused() {
	rmmod v4mem || true
	if modprobe v4mem "$1"; then return 1; fi
	dmesg | tail -n 3 | grep "$2"
	test ! -e /proc/v4mem
}

parameters() {
	reload core=64K
	dmesg | tail -n 1 | grep 'mem = 1024 clicks'
	scenario 'coremap => 1024@0' 'swapmap => none'
	v4memctl swapon /dev/vda
	scenario 'swapmap => 131064@8'
	for size in 0 1000 1025M 4x; do
		refused "core=$size" 'from 1K to 1G'
	done
	refused swap=/dev/null 'not a block device'
	gives 2 'not loaded' v4memctl status
}

tracepoints() {
	reload swap=/dev/vda
	echo 1 >/sys/kernel/tracing/events/v4mem/enable
	scenario spawn 'swapout 1' 'read 1 0'
	for line in 'alloc: core 16@0 image=1' 'free: core 16@0' 'swap_out: swap 2@8' \
		'swap_in: core 16@0' 'abort: pid=1 address=00 causes=NR'; do
		grep "v4mem_$line" /sys/kernel/tracing/trace
	done
	echo 0 >/sys/kernel/tracing/events/v4mem/enable
}

# The module itself warns at unloading if a byte of its tables is left.
a_hundred_loads() {
	for round in $(seq 100); do
		reload "core=$((round % 10 ? 4 : 12))M" swap=/dev/vda
		[ $((round % 20)) != 0 ] || scenario spawn 'fork 1' 'swapout 2' 'heap 1 kr' 'alloc 9'
	done
}

a_gigabyte() {
	reload core=1G swap=/dev/vda
	scenario 'coremap => 16777216@0' 'boot core=216@16777000' spawn 'brk 1 64' \
		'write 1 0 7' 'swapout 1' 'read 1 0 => 07' 'regs 1 => 0:077777470/06'
	{
		echo 'boot nproc=131072 ntext=131072'
		yes spawn | head -n 131071
		echo 'spawn => EAGAIN'
	} | v4memctl run - >/dev/null
	test "$(wc -l </proc/v4mem/procs)" = 131072
	reload
	scenario 'arena magic 256M@0' 'p = alloc 255M => 8' 'poke p+254M 1 => ok'
}

too_much_core() {
	rmmod v4mem
	fallocate -l 900M "$work/ballast"
	refused core=1G 'not enough memory'
	rm "$work/ballast"
}

arenas_are_charged_to_their_caller() {
	reload
	mount -t cgroup2 none /sys/fs/cgroup
	cd /sys/fs/cgroup
	echo +memory >cgroup.subtree_control
	mkdir small
	echo 32M >small/memory.max
	echo 0 >small/cgroup.procs
	scenario 'arena magic 64M@0 => ENOMEM' 'arena magic 8M@0 => ok'
}

each_step_of_loading_fails() {
	rmmod v4mem
	gives 0 'loaded after [1-9][0-9]+ failures' load_with_faults "/lib/modules/$(uname -r)/v4mem.ko"
}

check 'parameters' parameters
check 'tracepoints' tracepoints
check 'a hundred loads' a_hundred_loads
if [ -e /sys/kernel/debug/failslab ]; then
	check 'each step of loading fails' each_step_of_loading_fails
else
	check 'a gigabyte of core, 131071 processes, a heap of 256 MiB' a_gigabyte
	check 'too much core' too_much_core
	check 'arenas are charged to their caller' arenas_are_charged_to_their_caller
fi
