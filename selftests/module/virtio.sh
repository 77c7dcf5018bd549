#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The disk that the module has attached, if that is a whole virtio disk.
cd "$(dirname "$0")/.." || exit
# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh
# shellcheck source=selftests/lib/machine.sh
. lib/machine.sh

driver=/sys/bus/virtio/drivers/virtio_blk
device=$(readlink -f "/sys/block/${first_swap##*/}/device")
[ -L "$driver/${device##*/}" ] || skip "the module swaps to no virtio disk"
[ "$(cat "$device"/block/*/size)" -ge 8192 ] || skip "the swap disk has less than 4 MiB"
# Or the disk would come back under another name.
exec 8<&-

a_device_may_be_removed() {
	scenario boot spawn 'brk 1 64' 'write 1 0 1' 'fork 1' 'swapout 2'
	echo "${device##*/}" >$driver/unbind
	trap 'detach; echo "${device##*/}" >$driver/bind' EXIT
	scenario 'read 2 0 => EIO' 'swapout 1 => EIO' 'read 1 0 => 01' 'exit 2 => ok'
}

check 'virtio' swaps_alike "$first_swap"
check 'a device may be removed' a_device_may_be_removed
first_swap=/dev/$(ls "$device/block")
