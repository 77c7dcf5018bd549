# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# For the scripts that run KUnit, after tap.sh.

suites_pass() {
	cat "$1"
	grep -q '^ok ' "$1"
	if grep 'not ok' "$1"; then return 1; fi
}

# check_kunit FILE: one check for all the results in it, and one for each case.
check_kunit() {
	check 'KUnit' suites_pass "$1"
	# KTAP nests the cases under their suites.
	cases=$(sed -n -E 's/^    (not )?ok [0-9]+ //p' "$1")
	for name in $cases; do
		check "KUnit: $name" grep -Ex "    ok [0-9]+ $name" "$1"
	done
}
