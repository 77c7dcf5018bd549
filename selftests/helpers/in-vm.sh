#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# in-vm.sh TEST...: in the VM of scripts/vm, run these as a user would, through make.
# in-vm.sh --one TEST [-t CASE]: run only that.
#
# The tests of the attached disk come first. After that it stands for a user's root
# disk, which no test may touch.
cd "$(dirname "$0")/.." || exit
if ! grep -qs guest-init /init; then
	echo "this is not the VM of scripts/vm" >&2
	exit 1
fi
if mount -t cgroup2 none /sys/fs/cgroup 2>/dev/null; then
	echo +memory >/sys/fs/cgroup/cgroup.subtree_control
fi
modprobe -qa loop dm-mod
if [ "$1" = --one ]; then
	test=./$2
	shift 2
	exec "$test" "$@"
fi

# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh
tests_named=$*

# run_tests TEST...
run_tests() {
	make -s run_tests KERNEL_SOURCE=../harness TEST_GEN_PROGS= TEST_GEN_PROGS_EXTENDED= \
		TEST_PROGS="$*"
}

# all_skip REASON COMMAND...
all_skip() {
	reason=$1
	shift
	"$@" >"$work/skips"
	cat "$work/skips"
	count=$(echo "$tests_named" | wc -w)
	test "$(grep -c '^ok .* # SKIP' "$work/skips")" = "$count"
	test "$(grep -c "^# 1..0 # SKIP.*$reason" "$work/skips")" = "$count"
}

as_nobody() {
	su nobody -c "cd $PWD && make -s run_tests KERNEL_SOURCE=../harness TEST_GEN_PROGS= \
		TEST_GEN_PROGS_EXTENDED= TEST_PROGS='$tests_named' | cat" | cat
}

# The counts of reads and writes.
disk_traffic() {
	awk '{ print $1, $5 }' /sys/block/vda/stat
}

nothing_is_left() {
	test "$(cat /sys/module/v4mem/parameters/core)" = 4M
	gives 0 "^device *$own" v4memctl status
	test "$(losetup -a | wc -l)" = 1
	gives 0 'No devices' dmsetup ls
}

run_tests module/virtio.sh

v4memctl swapoff
truncate -s 1M "$work/own"
own=$(/usr/bin/losetup --find --show "$work/own")
v4memctl mkswap "$own" >/dev/null && v4memctl swapon "$own"
traffic=$(disk_traffic)
run_tests "$@"
check 'no test has touched a disk that was not its own' test "$(disk_traffic)" = "$traffic"
check 'the tests have put the module back as it was' nothing_is_left
check 'without the rights, each test skips and says why' all_skip 'needs root' as_nobody
rmmod v4mem
check 'without the module, each test skips and says why' all_skip 'not loaded' run_tests "$@"
