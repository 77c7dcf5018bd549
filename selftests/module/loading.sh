#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Loading, unloading and tracing.
cd "$(dirname "$0")/.." || exit
# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh
# shellcheck source=selftests/lib/machine.sh
. lib/machine.sh
need_module_file
disk=$(new_loop swap 4M) && v4memctl mkswap "$disk" >/dev/null || exit

parameters() {
	reload core=64K
	dmesg | tail -n 5 | grep 'mem = 1024 clicks'
	scenario 'coremap => 1024@0' 'swapmap => none'
	v4memctl swapon "$disk"
	scenario 'swapmap => 8184@8'
	for size in 0 1000 1025M 4x; do
		refused "core=$size" "core=$size: .*from 1K to 1G"
	done
	refused swap=/dev/null 'not a block device'
	gives 2 'not loaded' v4memctl status
}

# In a trace buffer of its own.
tracepoints() {
	tracing=/sys/kernel/tracing/instances/v4mem-test-$$
	mkdir "$tracing" || skip "tracefs is not mounted"
	trap 'rmdir "$tracing"' EXIT
	reload "swap=$disk"
	echo 1 >"$tracing/events/v4mem/enable"
	scenario spawn 'swapout 1' 'read 1 0'
	for line in 'alloc: core 16@0 image=1' 'free: core 16@0' 'swap_out: swap 2@8' \
		'swap_in: core 16@0' 'abort: pid=1 address=00 causes=NR'; do
		grep "v4mem_$line" "$tracing/trace"
	done
	scenario 'pager frames=1' 'refer 7w' 'clone 2' 'switch 2' 'refer 7w'
	for line in 'fault: .* space=1 page=7 frame=0 why=zero-fill' 'evict: .* page=7 frame=0 why=dirty' \
		'fault: .* why=shared' 'copy: pager=1 space=2 page=7'; do
		grep "v4mem_$line" "$tracing/trace"
	done
}

# The module itself warns at unloading if a byte of its tables is left.
a_hundred_loads() {
	warnings=$(dmesg | grep -c 'v4mem leaked' || true)
	unload
	for round in $(seq 100); do
		megabytes=$((round % 10 ? 4 : 10))
		insmod "$module" "core=${megabytes}M" "swap=$disk"
		printf 'address size\n0 %d\n' $((megabytes * 16384)) | cmp - /proc/v4mem/coremap
		[ $((round % 20)) != 0 ] ||
			scenario 'spawn => 1' 'fork 1 => 2' 'swapout 2 => ok' 'heap 1 kr => ok' \
				'alloc 9 => 01760' 'swapmap => 8182@10'
		rmmod v4mem
		test ! -e /dev/v4mem
	done
	test "$(dmesg | grep -c 'v4mem leaked')" = "$warnings"
}

check 'parameters' parameters
check 'tracepoints' tracepoints
check 'a hundred loads' a_hundred_loads
