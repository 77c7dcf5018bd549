# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Checks for the tests that are shell scripts, on kselftest's own TAP helpers. They work in a
# directory of their own, $work, and exit with 1 if any check has failed. As with kselftest's
# programs, "-t NAME" runs only the checks with that function, or with that in their description.

# The Makefile says where the helpers are. A test that is run by itself starts in selftests/ or
# at the top of the project.
if [ -z "${KTAP_HELPERS:-}" ]; then
	[ -d scripts ] && scripts=scripts || scripts=../scripts
	KTAP_HELPERS=$("$scripts"/kernel-source --ktap) || exit
	export KTAP_HELPERS
fi
# shellcheck source=/dev/null
. "$KTAP_HELPERS"
work=$(mktemp -d)
undo='' only=''
[ "${1:-}" != -t ] || only=$2

finish() {
	ending=$?
	eval "$undo"
	rm -rf "$work"
	checks=$((KTAP_CNT_PASS + KTAP_CNT_FAIL + KTAP_CNT_SKIP))
	if [ "$ending" = "$KSFT_SKIP" ] && [ $checks = 0 ]; then
		ktap_skip_all "$skipped"
		exit "$KSFT_SKIP"
	fi
	ktap_set_plan $checks
	ktap_print_totals
	[ "$KTAP_CNT_FAIL" = 0 ] || exit "$KSFT_FAIL"
	exit "$ending"
}

trap finish EXIT
trap 'exit 1' HUP INT TERM
ktap_print_header

# at_exit COMMAND: the last that is given runs first.
at_exit() {
	undo="$1; $undo"
}

# skip REASON: end the check that is running or, before the first, the whole script.
skip() {
	skipped=$1
	echo "$1" >"$work/.skipped"
	exit "$KSFT_SKIP"
}

need_program() {
	command -v "$1" >/dev/null || skip "there is no $1"
}

# check DESCRIPTION COMMAND...: it passes if COMMAND does, with set -e in force.
check() {
	description=$1
	shift
	case $only in
	'' | "$1") ;;
	*) [ "${description#*"$only"}" != "$description" ] || return 0 ;;
	esac
	rm -f "$work/.skipped"
	(
		set -e
		"$@"
	) >"$work/.log" 2>&1 </dev/null
	# shellcheck disable=SC2181 # under "if", set -e would have no effect
	if [ $? = 0 ]; then
		ktap_test_pass "$description"
	elif [ -e "$work/.skipped" ]; then
		# ktap_test_skip has no place for the reason.
		__ktap_test ok "$description" "SKIP $(cat "$work/.skipped")"
		KTAP_CNT_SKIP=$((KTAP_CNT_SKIP + 1))
	else
		tail -n 30 "$work/.log" | sed 's/^/# /'
		ktap_test_fail "$description"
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

# await FILE PATTERN [TIMES]: until so many lines match. A fixed wait is too short on some machine.
await() {
	# shellcheck disable=SC2016 # for the shell that has the time limit
	timeout 120 sh -c 'until [ -e "$1" ] && [ "$(grep -ac -- "$2" "$1")" -ge "$3" ]; do sleep 0.1; done' \
		- "$1" "$2" "${3:-1}"
}

# scenario LINE...: every expectation in these lines holds.
scenario() {
	printf '%s\n' "$@" | ${V4MEMCTL:-v4memctl} run -
}
