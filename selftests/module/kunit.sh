#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# kunit.sh [PATTERN]: the KUnit suites, in a small User-Mode Linux. PATTERN is SUITE[.CASE].
cd "$(dirname "$0")/.." || exit
# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh
# shellcheck source=selftests/lib/kunit.sh
. lib/kunit.sh

mkdir "$work/root"
../scripts/uml --parameters "kunit.enable=1 kunit.filter_glob=${1:-*}" "$work/root" v4mem_kunit true ||
	exit
sed -n 's/\r//; /^KTAP version/,$p' "$work/root/log" >"$work/results"
check_kunit "$work/results"
check 'KUnit has caused no warning' test -z "$(grep -E '^(WARNING|BUG):' "$work/results")"
