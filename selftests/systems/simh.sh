#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# simh.sh IMAGE: a disk that the module's runs have kept is booted on SIMH, with V4's own kernel.
image=$(realpath "$1") || exit
vm=$(realpath "$(dirname "$0")/../../scripts/vm")
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"
cd "$OLDPWD" || exit
# shellcheck source=selftests/lib/programs.sh
. lib/programs.sh
cd "$work" || exit

# await_console PATTERN: in capitals or not.
await_console() {
	timeout 60 sh -c "until grep -aqi -- '$1' screen; do sleep 0.1; done"
}

# V4's terminal drops what is typed too soon.
press() {
	for ((i = 0; i < ${#1}; i++)); do
		printf %s "${1:i:1}"
		sleep 0.03
	done
}

# on_simh DISK COMMAND...: log in and type these. What the console shows is in ./screen.
on_simh() {
	printf '%s\n' 'set cpu 11/45' 'set tc enabled' "attach rk0 $1" 'deposit sr 2' 'boot rk' quit >boot
	shift
	: >screen
	# shellcheck disable=SC2094 # the keys wait for what is on the screen
	{
		trap "printf '\005'; await_console Goodbye" EXIT
		await_console simulator
		sleep 1
		press $'kunix\r'
		await_console login:
		press $'root\r'
		await_console '^# '
		for command in "$@" sync; do
			press "$command; echo done $((++count))"$'\r'
			await_console "^done $count"
		done
		sleep 2
	} | timeout 300 script -qec 'pdp11 boot' /dev/null >screen
	cat screen
}

the_readmes_example_is_kept_by_the_module() {
	mkdir shared
	cp "$image" shared/disk.rk
	printf '%s\n' 'ed hello.c' a 'main() { printf("hello, 1974\n"); }' . w q 'cc hello.c' >shared/keys
	"$vm" --share shared 'cat keys | v4memctl unix --root disk.rk --keep my.rk
		echo a.out | v4memctl unix --keep my.rk >second; true'
	grep 'hello, 1974' shared/second
	cmp "$image" shared/disk.rk
}

simh_boots_it_and_finds_no_fault() {
	cp shared/my.rk my.rk
	# V4's /etc/rc clears most of /tmp.
	test_program oddities
	program filler 'sys creat; 2f; 666; mov r0,r2; 1: mov r2,r0; sys write; 0; 40; bcc 1b; sys exit
		2: </filler\0>'
	printf '%s\n' 'cp /tmp/oddities /oddities' '/etc/mknod /dev/rk0 b 0 0' |
		unix --keep my.rk --add oddities || true
	on_simh my.rk a.out 'check /dev/rk0' 'echo from simh >/letter' /oddities
	grep -a '^hello, 1974' screen
	grep -ai '^passed' screen
	grep -a '^free' screen
	test "$(grep -aciE 'dup|bad|missing|^ *[0-9]+ [0-7]+' screen)" = 0
}

what_simh_wrote_is_here_and_a_full_disk_is_sound() {
	test "$(unix --keep my.rk cat /letter)" = 'from simh'
	gives 28 'is full' run filler --keep my.rk
	unix --keep my.rk rm /letter /a.out || true
	on_simh my.rk 'check /dev/rk0'
	grep -aE '^free +[0-9]{1,2}.?$' screen
	test "$(grep -aciE 'dup|bad|missing|^ *[0-9]+ [0-7]+' screen)" = 0
}

check "the README's example is kept, through the module" the_readmes_example_is_kept_by_the_module
check 'SIMH boots that disk, runs the program and finds no fault' simh_boots_it_and_finds_no_fault
check 'what SIMH wrote is here, and a full disk is sound' \
	what_simh_wrote_is_here_and_a_full_disk_is_sound
