# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Shared by test and test-one, which work at the top of the project.

# build TARGET...
build() {
	local source

	source=$(scripts/kernel-source --harness)
	(lock build/tool.lock && make -s -j"$(nproc)" KERNEL_SOURCE="$source" "$@")
}

# The shell tests then run the tool that has the sanitizers.
use_checked_tool() {
	export V4MEMCTL="$top/build/checked/v4memctl --local" MAKE_DISK=$top/build/checked/make_disk
}

# count_results LOG...: a skipped test counts as failed.
count_results() {
	local passed failed

	sed -i -E 's/^ok (.*# *SKIP)/not ok \1/' "$@"
	passed=$(cat "$@" | grep -c '^ok ' || true)
	failed=$(cat "$@" | grep -c '^not ok' || true)
	# What a failure printed has scrolled away by now.
	grep -H '^not ok' "$@" || true
	echo "$passed passed, $failed failed"
	[ "$failed" = 0 ]
}
