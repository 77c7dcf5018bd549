# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Shared by the scripts in this directory.

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${V4MEM_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/v4mem}
# Debian keeps depmod and dkms out of an ordinary user's PATH.
PATH=$PATH:/usr/sbin:/sbin

say() {
	echo "${0##*/}: $*" >&2
}

die() {
	say "$@"
	exit "${failure_status:-1}"
}

# quietly COMMAND...: show what COMMAND prints only if it fails.
quietly() {
	local output

	output=$("$@" 2>&1 </dev/null) && return
	tail -n 60 <<<"$output" >&2
	die "failed: $*"
}

# lock FILE: wait for other runs that hold FILE, then hold it on descriptor 9.
lock() {
	mkdir -p "$(dirname "$1")"
	exec 9>"$1"
	flock -w 3600 9 || die "another run has held $1 for an hour"
}
