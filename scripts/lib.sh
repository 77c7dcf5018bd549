# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Shared by the scripts.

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

# cached DIRECTORY COMMAND...: unless that has been done, run COMMAND in DIRECTORY, emptied.
cached() {
	[ ! -e "$1/.complete" ] || return 0
	(
		lock "$1.lock"
		[ ! -e "$1/.complete" ] || exit 0
		rm -rf "$1"
		mkdir "$1"
		cd "$1" || exit
		"${@:2}"
		touch .complete
	)
}

# A short name for what is on the standard input.
digest() {
	sha256sum | cut -c1-8
}

have() {
	command -v "$1" >/dev/null
}

# os_release FIELD
os_release() {
	sed -n "s/^$1=//p" /etc/os-release 2>/dev/null | tr -d '"' || true
}

# Architectures go by Debian's names. Any other machine can still emulate these.
case $(uname -m) in
x86_64) host_arch=amd64 ;;
aarch64) host_arch=arm64 ;;
i?86) host_arch=i386 ;;
*) host_arch=$(uname -m) ;;
esac
declare -A triplet=([amd64]=x86_64-linux-gnu [arm64]=aarch64-linux-gnu [i386]=i686-linux-gnu)
declare -A linux_arch=([amd64]=x86_64 [arm64]=arm64 [i386]=i386)

# compiler_package ARCH [VERSION]: the package of the gcc that builds for ARCH here.
compiler_package() {
	if [ "$1" = "$host_arch" ]; then
		echo "gcc${2:+-$2}"
	else
		echo "gcc${2:+-$2}-${triplet[$1]//_/-}"
	fi
}

# kbuild ARCH ARGUMENT...: the kernel's make, free of the flags of the make that started us.
kbuild() {
	local cross=()

	case $1 in
	"$host_arch") ;;
	um) cross=(ARCH=um) ;;
	*) cross=("ARCH=${linux_arch[$1]}" "CROSS_COMPILE=${triplet[$1]}-") ;;
	esac
	env -u MAKEFLAGS -u MAKELEVEL make -j"$(nproc)" "${cross[@]}" "${@:2}"
}

# as_root COMMAND...
as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

can_be_root() {
	[ "$(id -u)" = 0 ] || { have sudo && sudo true; }
}

# The packaged kernels that the tests run on, and which of them is this distribution's own.
# Lint and the benchmark take the last.
case $(os_release ID)-$(os_release VERSION_CODENAME) in
debian-bookworm) stock_kernels=(6.1 6.12) own_kernel=6.1 ;;
debian-trixie) stock_kernels=(6.1 6.12) own_kernel=6.12 ;;
*) stock_kernels=(distro) own_kernel=distro ;;
esac
