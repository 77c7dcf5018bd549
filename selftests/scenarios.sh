#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The vectors, the examples and the other scenarios: each prints itself, answers and all.
cd "$(dirname "$0")" || exit
# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh
ctl=${V4MEMCTL:-v4memctl}

# The answers are taken off first, so that echoing them could not pass.
reproduces() {
	grep -v -e '^#' -e '^$' "$1" >"$work/expected"
	sed 's/ => .*//' "$work/expected" | $ctl run - | grep -v '^#' | diff "$work/expected" -
	$ctl run --explain "$1" >"$work/explained"
}

for file in vectors/*.v4 scenarios/*.v4 ../examples/*.v4; do
	check "$file" reproduces "$file"
done
