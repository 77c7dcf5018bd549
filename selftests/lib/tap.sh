# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# TAP for the tests that are shell scripts. They work in a directory of their own, $work.

work=$(mktemp -d)
trap 'rm -rf "$work"; echo "1..$tests"' EXIT
tests=0
echo "TAP version 13"

# check DESCRIPTION COMMAND...: it passes if COMMAND does, with set -e in force.
check() {
	tests=$((tests + 1))
	description=$1
	shift
	(
		set -e
		"$@"
	) >"$work/.log" 2>&1 </dev/null
	# shellcheck disable=SC2181 # under "if", set -e would have no effect
	if [ $? = 0 ]; then
		echo "ok $tests $description"
	else
		tail -n 30 "$work/.log" | sed 's/^/# /'
		echo "not ok $tests $description"
	fi
}

# gives STATUS PATTERN COMMAND...: COMMAND exits with STATUS, and prints a line that matches.
gives() {
	wanted=$1 pattern=$2 status=0
	shift 2
	"$@" >"$work/.output" 2>&1 || status=$?
	[ "$status" = "$wanted" ] && grep -Eq -- "$pattern" "$work/.output" && return
	cat "$work/.output"
	echo "$*: status $status; wanted $wanted, and /$pattern/"
	return 1
}

# scenario LINE...: every expectation in these lines holds.
scenario() {
	printf '%s\n' "$@" | ${V4MEMCTL:-v4memctl} run -
}
