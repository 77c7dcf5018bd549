#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# What needs a kernel that is built for debugging, as 'config' describes.
cd "$(dirname "$0")/.." || exit
# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh
# shellcheck source=selftests/lib/machine.sh
. lib/machine.sh
# shellcheck source=selftests/lib/kunit.sh
. lib/kunit.sh
debug=/sys/kernel/debug
[ -e $debug/failslab ] || [ -e $debug/kunit ] || [ -e $debug/kmemleak ] ||
	skip "the kernel has no fault injection, KUnit or kmemleak"
need_module_file

run_kunit() {
	tests_module=$(find_module v4mem_kunit) ||
		skip "there is no v4mem_kunit.ko; 'make module V4MEM_MODULE=v4mem_kunit' builds it"
	insmod "$tests_module"
	cat $debug/kunit/v4mem-*/results >"$work/results"
	rmmod v4mem_kunit
}

each_step_of_loading_fails() {
	[ -e $debug/failslab ] || skip "the kernel has no fault injection"
	[ "${module%.ko}" != "$module" ] || skip "$module is compressed"
	disk=$(new_loop swap 4M)
	v4memctl mkswap "$disk"
	unload
	gives 0 'loaded after [1-9][0-9]+ failures' ./load_with_failures "$module" "$disk"
}

# kmemleak reports only what it has seen unchanged in two scans, and is five seconds old.
no_leaks() {
	[ -e $debug/kmemleak ] || skip "the kernel has no kmemleak"
	unload
	sleep 5
	echo scan >$debug/kmemleak
	echo scan >$debug/kmemleak
	if grep . $debug/kmemleak; then return 1; fi
}

lockdep_is_on() {
	[ -e /proc/lockdep_stats ] || skip "the kernel has no lockdep"
	grep 'debug_locks: *1' /proc/lockdep_stats
}

check 'the KUnit suites load' run_kunit
[ ! -e "$work/results" ] || check_kunit "$work/results"
check 'each step of loading fails' each_step_of_loading_fails
check 'no leaks' no_leaks
check 'lockdep has found nothing' lockdep_is_on
