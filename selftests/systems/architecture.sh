#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# architecture.sh ARCH [KERNEL]: the vectors and the test programs, in a VM of that architecture.
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../scripts/lib.sh"
cd "$top"

arch=$1
programs=(machine_test cpu_test swap_test arena_test pager_test table_test policy_test abi_test kernel_test
	mapping_test)
output=$top/build/guest-$arch
scripts/deps "gcc-$arch"
source=$(scripts/kernel-source --harness)
mkdir -p "$output"
MAKEFLAGS='' quietly make -s -C selftests -j"$(nproc)" KERNEL_SOURCE="$source" OUTPUT="$output" \
	CROSS_COMPILE="${triplet[$arch]}-" USERCFLAGS=-Werror USERLDFLAGS=-static

copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -r selftests examples "$output"/*_test "$output/make_disk" "$(scripts/kernel-source --ktap)" "$copy"
cat >"$copy/run" <<END
set -e
cp -r . /tmp && cd /tmp
modprobe loop
export KTAP_HELPERS=/tmp/ktap_helpers.sh V4MEMCTL=v4memctl
selftests/module/scenarios.sh
MAKE_DISK=/tmp/make_disk selftests/module/system-calls.sh
for program in ${programs[*]}; do SLOWDOWN=50 ./\$program; done
./memory_test -t tables_and_arenas_get_half_of_what_core_leaves
rmmod v4mem && modprobe v4mem core=100M swap=/dev/vda
v4memctl run selftests/vectors/v4-thrash.v4 >/dev/null
echo 'ok 1 a core of 100 MiB'
END

# For i386 that is mostly high memory, and half of it is more than a long can count.
memory=2G
[ "$arch" != i386 ] || memory=6G
scripts/vm --arch "$arch" --kernel "${2:-distro}" --memory $memory --timeout 1800 --share "$copy" 'sh run'
