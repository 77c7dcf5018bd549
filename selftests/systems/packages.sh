#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# make install and make deb. Nothing is installed on this machine: all goes under $work.
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../scripts/lib.sh"
cd "$top" || exit
# shellcheck source=selftests/lib/tap.sh
. selftests/lib/tap.sh

# works PREFIX
works() {
	cd /
	"$1/bin/v4memctl" --local run --html "$work/page.html" "$1/share/v4mem/examples/kr.v4"
	test -s "$1/include/v4mem.h"
	test -s "$1/lib/v4mem/libv4mem-heap.so"
	"$1/bin/v4memctl" faults --mine "$1/share/v4mem/labs/policy.c" 1,2
	cmp "$1/share/v4mem/v4mem.html" "$top/build/v4mem.html"
	node "$1/share/v4mem/v4memctl.mjs" run "$1/share/v4mem/examples/kr.v4"
	zgrep -q '^.TH V4MEMCTL' "$1"/share/man/man1/v4memctl.1*
	# shellcheck source=tools/completion.bash
	. "$1/share/bash-completion/completions/v4memctl"
	COMP_WORDS=(v4memctl run --ex) COMP_CWORD=2
	_v4memctl "$1/bin/v4memctl" || true
	test "${COMPREPLY[*]}" = --explain
}

installs() {
	(lock build/tool.lock && make install DESTDIR="$work/staged" PREFIX=/opt/v4)
	works "$work/staged/opt/v4"
}

packages_unpack() {
	make deb
	for package in build/v4mem-*.deb; do
		dpkg-deb -x "$package" "$work/root"
	done
	dpkg-deb -I build/v4mem-dkms_*.deb postinst | grep dkms
	works "$work/root/usr"
}

dkms_builds() {
	kernel=$(scripts/kernel "$1")
	version=$(dpkg-deb -f build/v4mem-dkms_*.deb Version)
	mkdir -p "$work/dkms" "$work/modules"
	fakeroot dkms build "v4mem/$version" -k "$(<"$kernel/release")" --kernelsourcedir "$kernel/build" \
		--sourcetree "$work/root/usr/src" --dkmstree "$work/dkms" --installtree "$work/modules"
	module=$(find "$work/dkms/v4mem/$version/$(<"$kernel/release")" -name 'v4mem.ko*')
	xz -dcf "$module" >"$work/v4mem.ko"
	awk '/^    #include/, /^    }/' docs/interface.rst |
		cc -Wall -Werror -I"$work/root/usr/include" -x c -o "$work/example" -
	cp -r "$work/root/usr/share/v4mem/labs" "$work/labs-$1"
	make -C "$work/labs-$1" KDIR="$kernel/build" V4MEM_SYMBOLS="${module%/*}/Module.symvers" \
		V4MEM_INCLUDE="$work/root/usr/src/v4mem-$version/module/include"
	gives 0 '^pid 1 has 17 clicks at click 16$' scripts/vm --kernel "$1" --add "$work/v4mem.ko" \
		--add "$work/root/usr/bin/v4memctl" --add "$work/example" --add "$(command -v sort)" \
		--add "$work/root/usr/lib/v4mem/libv4mem-heap.so" \
		--add "$work/labs-$1/v4mem_policy.ko" 'modprobe v4mem_policy &&
		v4memctl linux --policy clean sort /etc/passwd && v4memctl run /examples/experiment-shell.v4 && example'
}

check 'make install' installs
check 'the packages hold a working tool' packages_unpack
for name in "${stock_kernels[@]}"; do
	check "DKMS builds for $name; that module runs a scenario, a policy and the manual's example" \
		dkms_builds "$name"
done
