# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034 # the tests use these
# What the tests of v4memctl share. $V4MEMCTL is the host build, with --local.
cd "$(dirname "$0")/.." || exit
# shellcheck source=selftests/lib/tap.sh
. lib/tap.sh
library=$PWD/lib/tap.sh
examples=$PWD/../examples
data=$PWD/data
program=${V4MEMCTL% --local}
cd "$work" || exit

ctl() {
	"$program" --local "$@"
}

# refuses TEXT PATTERN [SUBCOMMAND]: a file with TEXT in it is refused with that message.
refuses() {
	printf '%b\n' "$1" >bad
	gives 2 "$2" ctl "${3:-run}" bad
}

on_terminal() {
	TERM=xterm HOME=$work timeout 60 script -qec "$*" /dev/null
}

# marks_csv ARGUMENT...: mark --csv, without the columns of the name and of each question.
marks_csv() (
	set -o pipefail
	"$program" mark --csv "$@" | sed -E '1s/,name.*//; 2,$s/,[^,]*(,[01])*$//'
)
