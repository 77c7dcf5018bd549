#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Mappings, pagers, Linux's programs and V4's processes together, on one disk that keeps failing.
cd "$(dirname "$0")/.." || exit
# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh
# shellcheck source=selftests/lib/machine.sh
. lib/machine.sh
need_module_file
need_program dmsetup
modprobe -qa dm-mod dm-flakey

# It fails every transfer for one second in ten.
under=$(new_loop under 64M) && v4memctl mkswap "$under" >/dev/null || exit
disk=$(new_mapping flaky "0 131072 flakey $under 0 9 1") || exit
detach
timeout 60 sh -c "until v4memctl swapon $disk; do sleep 1; done" || exit

soak() {
	./soak "${SOAK_SECONDS:-1800}" >"$work/counts"
}

# The module warns at unloading if a byte of its memory is left.
nothing_is_left() {
	test "$(wc -l </proc/v4mem/pagers)" = 1
	scenario boot 'coremap => 65536@0' 'swapmap => 131064@8'
	warnings=$(dmesg | grep -c 'v4mem leaked' || true)
	unload
	test "$(dmesg | grep -c 'v4mem leaked')" = "$warnings"
}

check 'the soak finds no wrong byte' soak
sed 's/^/# /' "$work/counts"
check 'it leaves nothing behind' nothing_is_left
