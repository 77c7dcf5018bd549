#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Swap devices of each kind, those that must be refused, and disks that fail.
cd "$(dirname "$0")/.." || exit
# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh
# shellcheck source=selftests/lib/machine.sh
. lib/machine.sh
modprobe -qa dm-mod dm-flakey ext4 crc32c_generic

# A RAM disk that was there before may be somebody's.
if [ ! -e /sys/block/ram0 ] && modprobe -q brd rd_nr=1 rd_size=4096; then
	at_exit 'detach; rmmod brd'
	ram_disk=/dev/ram0
fi

need_device_mapper() {
	need_program dmsetup
	dmsetup targets | grep -q "^$1" || skip "the device-mapper has no $1 target"
}

# retable DEVICE TABLE
retable() {
	dmsetup load "${1##*/}" --table "$2"
	dmsetup resume "${1##*/}"
}

swaps_on() {
	attach "$1"
	swaps_alike "$1"
}

on_a_loop() {
	disk=$(new_loop "$@")
	swaps_on "$disk"
}

on_a_ram_disk() {
	[ "${ram_disk:-}" ] || skip "brd is missing, or is loaded already"
	swaps_on "$ram_disk"
}

on_device_mapper() {
	need_device_mapper linear
	under=$(new_loop under 8M)
	disk=$(new_mapping linear "0 8192 linear $under 100")
	swaps_on "$disk"
}

on_a_partition() {
	# One partition of type 0x83, of 8192 sectors from sector 2048.
	printf '\203\0\0\0\0\10\0\0\0\40\0\0' | dd of="$work/parted" bs=1 seek=450
	printf '\125\252' | dd of="$work/parted" bs=1 seek=510
	disk=$(new_loop parted 8M --partscan)
	gives 1 'partition table.*--force' v4memctl mkswap "$disk"
	swaps_on "${disk}p1"
	detach
	test -e "/sys/class/block/${disk##*/}p1"
	v4memctl mkswap --force "$disk"
	test ! -e "/sys/class/block/${disk##*/}p1"
}

# It is prepared as a file, so its header counts the three blocks of the broken sector.
a_last_part_of_a_sector_is_not_handed_out() {
	truncate -s $((8195 * 512)) "$work/odd"
	gives 0 '8195 blocks' v4memctl mkswap "$work/odd"
	disk=$(new_loop odd $((8195 * 512)) --sector-size 4096)
	detach
	v4memctl swapon "$disk"
	scenario 'swapmap => 8184@8' 'boot swap=2@8190' spawn 'swapout 1 => ok' 'swapin 1 => ok'
	detach
	gives 0 '8192 blocks' v4memctl mkswap "$disk"
}

a_file_system_is_kept() {
	need_program mke2fs
	detach
	disk=$(new_loop foreign 4M)
	mke2fs -F "$disk"
	before=$(md5sum <"$disk")
	gives 1 'ext2.*--force' v4memctl mkswap "$disk"
	gives 1 'no v4mem header' v4memctl swapon "$disk"
	gives 2 'other than a page' v4memctl run --html "$disk" ../examples/kr.v4
	test "$(md5sum <"$disk")" = "$before"
	mkdir "$work/mounted"
	mount -t ext2 "$disk" "$work/mounted"
	trap 'umount "$work/mounted"' EXIT
	gives 1 'mounted on' v4memctl swapon "$disk"
	gives 1 'mounted on' v4memctl mkswap --force "$disk"
}

# on_small_disk SIZE LOOPS: m is a file system of that size. "note" makes V4's file /a, and then
# has so many loops of 65536 instructions. "find" fails unless that file is there.
on_small_disk() {
	need_program mke2fs
	cd "$work"
	mkdir -p m
	rm -f small
	disk=$(new_loop "small" "$1")
	mke2fs -F -m 0 "$disk"
	mount -t ext2 "$disk" m
	trap 'umount "$work/m"' EXIT
	printf '%s\n' 'sys creat; 1f; 666; mov $'"$2"'.,r1; 2: sob r2,2b; sob r1,2b; clr r0; sys exit; 1: </a\0>' |
		v4memctl as -o note -
	printf '%s\n' 'sys open; 1f; 0; bcs 2f; clr r0; 2: sys exit; 1: </a\0>' | v4memctl as -o find -
}

# The trace fills the disk, or leaves too little of it.
a_trace_gives_way_to_kept_work() {
	on_small_disk 8M "$1"
	gives 2 'cannot write m/trace: No space' v4memctl unix --keep m/my.rk --references m/trace --add note note
	test "$(wc -l <"$work/.output")" = 1
	test "$(find m -type f)" = m/my.rk
	v4memctl unix --root m/my.rk --add find find
}

# A copy of the device has only what has been written to it.
a_kept_disk_outlasts_a_power_cut() {
	on_small_disk 12M 1
	v4memctl unix --keep m/my.rk --add find find || true
	chown 65534:65534 m/my.rk
	sync
	v4memctl unix --keep m/my.rk --add note note
	cp small after-the-cut
	umount m
	mount -t ext2 -o ro "$(new_loop after-the-cut 12M)" m
	v4memctl unix --root m/my.rk --add find find
	test "$(stat -c %u:%g m/my.rk)" = 65534:65534
}

refusals_name_their_cause() {
	need_device_mapper linear
	detach
	disk=$(new_loop refused 4M)
	v4memctl mkswap "$disk"
	v4memctl mkswap "$disk"
	holder=$(new_mapping holder "0 100 linear $disk 0")
	gives 1 'in use' v4memctl swapon "$disk"
	retable "$holder" '0 100 error'
	gives 1 'read-only' v4memctl swapon "$(new_loop refused 4M --read-only)"
	gives 1 'too small' v4memctl swapon "$(new_loop tiny 4K)"
	gives 1 'not a block device' v4memctl swapon "$work/refused"
	gives 1 'no such device' v4memctl swapon "$work/missing"
	printf '\2' | dd of="$disk" bs=1 seek=16 conv=notrunc
	gives 1 'newer format' v4memctl swapon "$disk"
	gives 1 'newer format' v4memctl mkswap "$disk"
	gives 0 'no swap' v4memctl status
	gives 0 'no swap device' scenario spawn 'swapout 1'
	cp "$(which v4memctl)" "$work"
	chmod a+x "$work" "$work/v4memctl"
	gives 2 'no permission' su -s /bin/sh nobody -c "$work/v4memctl status"
}

swapoff_says_what_holds_it() {
	disk=$(new_loop held 4M)
	attach "$disk"
	gives 1 'in use' v4memctl mkswap "$disk"
	scenario 'program sh 0410 64 0 0' spawn 'exec 1 sh' 'fork 1' 'exit 2' 'swapout 1'
	for holder in 'process 1' 'zombie 2' 'text of sh'; do
		gives 1 "$holder" v4memctl swapoff
	done
	gives 0 '^\[TT*Z' v4memctl map
	v4memctl map --watch >"$work/watched" &
	await "$work/watched" 'swap 8184@8' || true
	kill $!
	wait $! || true
	grep 'swap 8184@8' "$work/watched"
}

flaky() {
	retable "$disk" "0 8192 flakey $under 0 0 1000 $*"
}

disk_faults_lose_nothing() {
	need_device_mapper flakey
	under=$(new_loop flaky 4M)
	disk=$(new_mapping flaky "0 8192 linear $under 0")
	attach "$disk"
	scenario spawn 'brk 1 64' 'write 1 0 1' 'fork 1' 'write 2 0 2' 'swapout 2'
	flaky
	scenario 'swapout 1 => EIO' 'read 1 0 => 01' 'read 2 0 => EIO' 'swapmap => 8181@11'
	grep -q '^2 .* damaged swap' /proc/v4mem/procs
	flaky 1 drop_writes
	scenario 'read 2 0 => 02' 'swapout 1 => ok' 'read 1 0 => EIO' 'exit 1 => ok' 'swapout 2'
	retable "$disk" "0 8192 linear $under 0"
	scenario 'read 2 0 => 02'
}

a_device_may_shrink() {
	disk=$(new_loop shrinking 4M)
	attach "$disk"
	scenario 'boot swap=99@4000' spawn 'brk 1 64' 'write 1 0 1' 'fork 1' 'swapout 2'
	cp "$work/shrinking" "$work/whole"
	truncate -s 1M "$work/shrinking"
	$losetup --set-capacity "$disk"
	scenario 'read 2 0 => EIO' 'swapout 1 => EIO' 'read 1 0 => 01'
	cat "$work/whole" >"$work/shrinking"
	$losetup --set-capacity "$disk"
	scenario 'read 2 0 => 01'
}

# One caller is stuck in a transfer, and so holds the machine's lock.
waiters_can_be_killed_and_arenas_go_on() {
	need_device_mapper linear
	under=$(new_loop stuck 4M)
	disk=$(new_mapping stuck "0 8192 linear $under 0")
	attach "$disk"
	dmsetup suspend "${disk##*/}"
	scenario spawn 'swapout 1 => ok' &
	holder=$!
	for _ in $(seq 100); do
		! grep -qs '(v4memctl) D' /proc/[0-9]*/stat || break
		sleep 0.2
	done
	failed=''
	gives 137 '' sh -c 'echo; exec timeout -s KILL 2 v4memctl status' || failed=yes
	# No row is read from a machine that is half-way through a change.
	for table in procs arenas stats; do
		gives 137 '' sh -c "echo; exec timeout -s KILL 2 cat /proc/v4mem/$table" || failed=yes
	done
	timeout 60 v4memctl run ../examples/kr.v4 >/dev/null || failed=yes
	dmsetup resume "${disk##*/}"
	wait "$holder"
	test -z "$failed"
}

check 'a loop device' on_a_loop plain 4M
check 'sectors of 4096 bytes' on_a_loop large 4M --sector-size 4096
check 'a last part of a sector is not handed out' a_last_part_of_a_sector_is_not_handed_out
check 'brd' on_a_ram_disk
check 'device-mapper' on_device_mapper
check 'a partition, which goes when its disk is taken' on_a_partition
check 'a file system is kept' a_file_system_is_kept
check 'refusals name their cause' refusals_name_their_cause
check 'swapoff says what holds it' swapoff_says_what_holds_it
check 'a trace that fills the disk gives way to kept work' a_trace_gives_way_to_kept_work 9
check 'so does one that leaves too little of it' a_trace_gives_way_to_kept_work 5
check 'a kept disk outlasts a power cut, and keeps its owner' a_kept_disk_outlasts_a_power_cut
check 'disk faults lose nothing' disk_faults_lose_nothing
check 'a device may shrink' a_device_may_shrink
check 'waiters can be killed, and arenas go on' waiters_can_be_killed_and_arenas_go_on
