#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What a new user of Debian 13 does. It installs and removes packages, so it runs only
# in the throwaway system of scripts/debian-root.
cd "$(dirname "$0")/../.." || exit
# shellcheck source=selftests/lib/tap.sh
. selftests/lib/tap.sh
[ -e /etc/dpkg/dpkg.cfg.d/throwaway ] || skip "this is not the system of scripts/debian-root"
arch=$(dpkg --print-architecture)

# A kernel here needs no initramfs.
apt_get() {
	sudo env DEBIAN_FRONTEND=noninteractive INITRD=No apt-get -qy --no-install-recommends "$@"
}

demo_works_and_removes_nothing() {
	apt_get update
	apt_get install busybox
	gives 0 '^All 1040 answers' make demo
	gives 1 'remove' scripts/deps -- busybox-static
	if grep ' remove ' /var/log/dpkg.log; then return 1; fi
	test -z "$(scripts/deps tool vm headers 2>&1)"
}

selftests_skip_without_root() {
	gives 0 'SKIP the module is not loaded' make -C selftests run_tests
	test "$(grep -c '^ok .*# SKIP' "$work/.output")" -ge 14
	if grep -v SKIP "$work/.output" | grep -E '^(not )?ok '; then return 1; fi
}

packages_install() {
	make deb
	apt_get install "linux-image-$arch" "linux-headers-$arch" ./build/v4mem-*.deb
	gives 0 'v4mem/.*installed' sudo dkms status
	v4memctl --local run /usr/share/v4mem/examples/kr.v4
	cp -r /usr/share/v4mem/labs "$work"
	make -C "$work/labs" KDIR="$(echo /lib/modules/*/build)"
}

# elsewhere COMMAND...: as on a system with no apt, which runs the kernel that is installed.
elsewhere() {
	PATH=$work/running:$work/bin "$@"
}

pretend_to_be_elsewhere() {
	mkdir "$work/bin" "$work/running"
	ln -s /usr/bin/* "$work/bin"
	rm "$work"/bin/{apt*,dpkg*}
	cat >"$work/running/uname" <<-END
	#!/bin/sh
	if [ "\$1" = -r ]; then ls /lib/modules; else exec /usr/bin/uname "\$@"; fi
	END
	chmod +x "$work/running/uname"
}

# One of its drivers is packed with zstd, as Ubuntu's are.
demo_falls_back_on_the_running_kernel() {
	release=$(ls /lib/modules)
	driver=$(find /lib/modules -name virtio_blk.ko.xz)
	xz -dc "$driver" | zstd | sudo tee "${driver%.xz}.zst" >/dev/null
	sudo mv "$driver" "$work/driver"
	trap 'sudo mv "$work/driver" "$driver"; sudo rm "${driver%.xz}.zst"; sudo depmod "$release"' EXIT
	sudo depmod "$release"
	gives 0 '^All 1040 answers' elsewhere make demo
	grep 'trying the kernel that this machine runs' "$work/.output"
}

the_installed_module_runs() {
	xz -dcf /lib/modules/*/updates/dkms/v4mem.ko* >"$work/v4mem.ko"
	elsewhere scripts/vm --kernel host --add "$work/v4mem.ko" --add /usr/bin/v4memctl \
		'v4memctl run /examples/experiment-shell.v4'
}

packages_go_without_a_trace() {
	apt_get purge v4mem-dkms v4mem-tools
	test -z "$(sudo dkms status)"
	if sudo find /usr /etc /var/lib/dkms -name '*v4mem*' | grep .; then return 1; fi
}

check 'make demo, as an ordinary user, removes no package' demo_works_and_removes_nothing
check 'the selftests fetch their harness, and skip' selftests_skip_without_root
scripts/vm-tests backports || echo "not ok 0 the tests on the newest kernel exited with $?"
pretend_to_be_elsewhere
check 'with no kernel to boot, make demo points to --local' \
	gives 2 'v4memctl --local run' env PATH="$work/bin" make demo
check 'the packages install, and DKMS builds the module' packages_install
check 'with no apt, make demo takes the running kernel' demo_falls_back_on_the_running_kernel
check 'the module that DKMS built runs' the_installed_module_runs
check 'the packages go without a trace' packages_go_without_a_trace
