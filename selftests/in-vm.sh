#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Every test that runs in the VM, or those that are named. Each prints its own TAP.
cd "$(dirname "$0")" || exit
debug=/sys/kernel/debug

allow_faults() {
	for kind in failslab fail_page_alloc fail_make_request fail_usercopy; do
		echo 0 >$debug/$kind/verbose
	done
	for kind in failslab fail_page_alloc; do
		echo N >$debug/$kind/ignore-gfp-wait
	done
	echo 0 >$debug/fail_page_alloc/min-order
	# For the tasks that ask for it through make-it-fail.
	for kind in failslab fail_make_request; do
		echo Y >$debug/$kind/task-filter
		echo -1 >$debug/$kind/times
		echo 5 >$debug/$kind/probability
	done
	echo 1 >/sys/block/vda/make-it-fail
}

kunit() {
	modprobe v4mem_kunit || return
	# KTAP nests the cases under their suites.
	cat $debug/kunit/v4mem-*/results | sed -n -E 's/^    ((not )?ok )/\1/p; s/^ +#/#/p' |
		grep . || return
	rmmod v4mem_kunit
}

# kmemleak reports only what it has seen unchanged in two scans, and is five seconds old.
no_leaks() {
	rmmod v4mem 2>/dev/null
	sleep 5
	echo scan >$debug/kmemleak && echo scan >$debug/kmemleak || return
	sed 's/^/# /' $debug/kmemleak | head -n 100 | grep . && return 1
	grep -q 'debug_locks: *1' /proc/lockdep_stats && echo "ok 1 no leaks, and lockdep is still on"
}

run() {
	echo "# $1"
	[ ! -e $debug/failslab ] || allow_faults
	case $1 in
	*.sh) sh "$1" ;;
	*) "$1" ;;
	esac || echo "not ok 0 $1 exited with $?"
}

export SLOWDOWN=10
[ ! -e $debug/failslab ] || SLOWDOWN=250
if [ $# = 0 ]; then
	set -- scenarios.sh machine_test swap_test arena_test abi_test abi32_test kernel_test devices.sh
	if [ -e $debug/failslab ]; then
		set -- kunit "$@" fault_test module.sh no_leaks
	else
		set -- "$@" module.sh
	fi
fi
for test; do
	run "$test"
done
