#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Policies that are kernel modules of their own.
cd "$(dirname "$0")/.." || exit
# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh
# shellcheck source=selftests/lib/machine.sh
. lib/machine.sh
labs=$(find_module v4mem_policy) || skip "the policies are not built; scripts/vm-tests builds them"
disk=$(new_loop swap 16M) && attach "$disk" >/dev/null || exit
at_exit 'rmmod v4mem_policy v4mem_no_frame 2>/dev/null'

it_is_listed_and_can_be_used() {
	insmod "$labs"
	grep '^clean [0-9]* the oldest page without M' /proc/v4mem/policies
	scenario 'pager frames=2 policy=clean' 'refer 1w 2 3 4 => 4' 'evicted => 2 3'
	gives 0 '^clean,2,4,4,0$' v4memctl faults --csv --frames 2 1w,2,3,4
	seq 2000 >"$work/lines"
	v4memctl linux --frames 8 --policy clean /usr/bin/sort -rn -o "$work/sorted" "$work/lines"
	seq 2000 -1 1 | cmp - "$work/sorted"
	SLOWDOWN=1000 ./policy_test
}

it_stays_while_a_pager_has_it() {
	# shellcheck disable=SC2016 # for the shell under test
	gives 0 '^refused' v4memctl linux --policy clean bash -c \
		'grep " clean " /proc/v4mem/pagers && ! rmmod v4mem_policy && ! rmmod v4mem && echo refused'
	number=$(awk '$1 == "clean" { print $2 }' /proc/v4mem/policies)
	rmmod v4mem_policy
	gives 2 "'clean' is not one of the policies" v4memctl faults --only clean 1,2
	insmod "$labs"
	test "$(awk '$1 == "clean" { print $2 }' /proc/v4mem/policies)" -gt "$number"
}

a_name_that_is_taken_is_refused() {
	if insmod "$(find_module v4mem_taken)"; then return 1; fi
	dmesg | tail -n 5 | grep 'v4mem_taken is refused: another policy has that name'
}

a_bad_victim_fails_the_fault_and_loses_nothing() {
	insmod "$(find_module v4mem_no_frame)"
	v4memctl run data/policies/no_frame.v4
	gives 135 'SIGBUS: the policy no_frame has chosen' v4memctl linux --frames 4 --policy no_frame ./malloc_user
}

check 'it is listed, and can be used' it_is_listed_and_can_be_used
check 'it stays while a pager has it' it_stays_while_a_pager_has_it
check 'a name that is taken is refused' a_name_that_is_taken_is_refused
check 'a bad victim fails the fault, and loses nothing' a_bad_victim_fails_the_fault_and_loses_nothing
