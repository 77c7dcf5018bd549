#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# In the VM: swap devices of each kind, those that must be refused, and disks that fail.
cd "$(dirname "$0")" || exit
# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh
export DM_DISABLE_UDEV=1
# BusyBox's cannot set a sector size.
losetup=/usr/bin/losetup
modprobe -qa loop dm-flakey ext4 crc32c_generic
modprobe -q brd rd_nr=1 rd_size=4096

detach() {
	scenario boot
	v4memctl swapoff || true
}

attach() {
	detach
	v4memctl mkswap --force "$1"
	v4memctl swapon "$1"
}

# new_loop NAME SIZE [OPTION...]
new_loop() {
	file=$work/$1
	truncate -s "$2" "$file"
	shift 2
	$losetup --find --show "$@" "$file"
}

# retable NAME TABLE
retable() {
	dmsetup load "$1" --table "$2"
	dmsetup resume "$1"
}

new_mapping() {
	dmsetup create "$1" --table "$2"
	dmsetup mknodes
}

# Three images that share sectors of 4096 bytes.
swaps_alike() {
	attach "$1"
	v4memctl run vectors/v4-tight.v4 >/dev/null
	scenario boot spawn 'brk 1 64' 'fork 1' 'fork 1' 'write 1 0 1' 'write 2 0 2' 'write 3 0 3' \
		'swapout 1' 'swapout 2' 'swapout 3' 'swapin 1' 'swapout 1' \
		'ps => 1:swap:17@8 2:swap:17@11 3:swap:17@14'
	test "$(dd if="$1" bs=512 skip=16 count=1 | od -An -N1 -tu1)" -eq 3
	scenario 'read 3 0 => 03' 'read 2 0 => 02' 'read 1 0 => 01'
}

on_device_mapper() {
	new_mapping linear "0 8192 linear $(new_loop under 8M) 100"
	swaps_alike /dev/mapper/linear
}

on_a_partition() {
	disk=$(new_loop parted 8M --partscan)
	printf 'n\np\n1\n\n\nw\n' | fdisk "$disk" || true
	gives 1 'partition table.*--force' v4memctl mkswap "$disk"
	swaps_alike "${disk}p1"
}

refusals_name_their_cause() {
	detach
	disk=$(new_loop foreign 4M)
	mke2fs -F "$disk"
	before=$(md5sum <"$disk")
	gives 1 'ext2.*--force' v4memctl mkswap "$disk"
	gives 1 'no v4mem header' v4memctl swapon "$disk"
	test "$(md5sum <"$disk")" = "$before"
	mkdir "$work/mounted"
	mount -t ext2 "$disk" "$work/mounted"
	gives 1 'mounted on' v4memctl swapon "$disk"
	gives 1 'mounted on' v4memctl mkswap --force "$disk"
	umount "$work/mounted"
	v4memctl mkswap --force "$disk"
	v4memctl mkswap "$disk"
	new_mapping holder "0 100 linear $disk 0"
	gives 1 'in use' v4memctl swapon "$disk"
	dmsetup remove holder
	gives 1 'read-only' v4memctl swapon "$(new_loop foreign 4M --read-only)"
	gives 1 'too small' v4memctl swapon "$(new_loop tiny 4K)"
	gives 1 'not a block device' v4memctl swapon "$work/foreign"
	gives 1 'no such device' v4memctl swapon /dev/vdz
	printf '\2' | dd of="$disk" bs=1 seek=16 conv=notrunc
	gives 1 'newer format' v4memctl swapon "$disk"
	gives 1 'newer format' v4memctl mkswap "$disk"
	gives 0 'no swap' v4memctl status
	gives 0 'no swap device' scenario spawn 'swapout 1'
	gives 2 'no permission' su nobody -c 'v4memctl status'
}

swapoff_says_what_holds_it() {
	attach /dev/vda
	gives 1 'in use' v4memctl mkswap /dev/vda
	scenario 'program sh 0410 64 0 0' spawn 'exec 1 sh' 'fork 1' 'exit 2' 'swapout 1'
	for holder in 'process 1' 'zombie 2' 'text of sh'; do
		gives 1 "$holder" v4memctl swapoff
	done
	gives 0 '^\[TT*Z' v4memctl map
	gives 143 'swap 131064@8' timeout 4 v4memctl map --watch
}

flaky() {
	retable flaky "0 8192 flakey $under 0 0 1000 $*"
}

healthy() {
	retable flaky "0 8192 linear $under 0"
}

disk_faults_lose_nothing() {
	under=$(new_loop flaky 4M)
	new_mapping flaky "0 8192 linear $under 0"
	attach /dev/mapper/flaky
	scenario spawn 'brk 1 64' 'write 1 0 1' 'fork 1' 'write 2 0 2' 'swapout 2'
	flaky
	scenario 'swapout 1 => EIO' 'read 1 0 => 01' 'read 2 0 => EIO' 'swapmap => 8181@11'
	grep -q '^2 .* damaged swap' /proc/v4mem/procs
	flaky 1 drop_writes
	scenario 'read 2 0 => 02' 'swapout 1 => ok' 'read 1 0 => EIO' 'exit 1 => ok' 'swapout 2'
	healthy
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
	new_mapping stuck "0 8192 linear $(new_loop stuck 4M) 0"
	attach /dev/mapper/stuck
	dmsetup suspend stuck
	scenario spawn 'swapout 1 => ok' &
	holder=$!
	for _ in $(seq 100); do
		! grep -qs '(v4memctl) D' /proc/[0-9]*/stat || break
		sleep 0.2
	done
	failed=''
	gives 137 '' sh -c 'echo; exec timeout -s KILL 2 v4memctl status' || failed=yes
	timeout 60 v4memctl run ../examples/kr.v4 >/dev/null || failed=yes
	dmsetup resume stuck
	wait "$holder"
	test -z "$failed"
}

a_device_may_be_removed() {
	attach /dev/vda
	scenario spawn 'brk 1 64' 'write 1 0 1' 'fork 1' 'swapout 2'
	driver=/sys/bus/virtio/drivers/virtio_blk
	name=$(basename "$(readlink /sys/block/vda/device)")
	echo "$name" >$driver/unbind
	scenario 'read 2 0 => EIO' 'swapout 1 => EIO' 'read 1 0 => 01' 'exit 2 => ok'
	detach
	echo "$name" >$driver/bind
	v4memctl swapon /dev/vda
}

check 'virtio' swaps_alike /dev/vda
check 'a loop device' swaps_alike "$(new_loop plain 4M)"
check 'sectors of 4096 bytes' swaps_alike "$(new_loop large 4M --sector-size 4096)"
check 'brd' swaps_alike /dev/ram0
check 'device-mapper' on_device_mapper
check 'a partition' on_a_partition
check 'refusals name their cause' refusals_name_their_cause
check 'swapoff says what holds it' swapoff_says_what_holds_it
check 'disk faults lose nothing' disk_faults_lose_nothing
check 'a device may shrink' a_device_may_shrink
check 'waiters can be killed, and arenas go on' waiters_can_be_killed_and_arenas_go_on
check 'a device may be removed' a_device_may_be_removed
