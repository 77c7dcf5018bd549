#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# v4memctl unix at a terminal.
# shellcheck disable=SC2016,SC2094 # $ is the assembler's; the keys wait for what is on the screen
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"
cd "$OLDPWD" || exit
# shellcheck source=selftests/lib/programs.sh
. lib/programs.sh
cd "$work" || exit

ctrl_c_reaches_the_programs_and_the_terminal_is_restored() {
	program catcher 'sys signal; 2; 3f; mov $1,r0; sys write; 4f; 6; 1: tst 5f; beq 1b
		clr r0; sys stty; 6f; mov $1,r0; sys write; 4f; 6; clr r0; sys read; 5f; 8.; sys exit
		3: inc 5f; rti; 4: <ready\n>; 6: 0; 0; 40; 5: .=.+10'
	: >screen
	{
		await screen ready && printf '\003'
		await screen ready 2 && printf x
		await screen icanon
	} | on_terminal "trap : INT; $V4MEMCTL unix --add catcher catcher; echo status \$?; stty -a" >screen
	grep -q '^status 1' screen
	grep -q ' icanon .* echo ' screen
}

# It makes the terminal raw, ignores Ctrl-C, and answers each read until the end of input.
make_reader() {
	program reader 'sys signal; 2; 1; clr r0; sys stty; 6f; 1: mov $1,r0; sys write; 4f; 6
		clr r0; sys read; 5f; 8.; tst r0; bne 1b; sys exit
		4: <ready\n>; 6: 0; 0; 40; 5: .=.+10'
	: >screen
}

ctrl_c_leads_out_of_raw_mode() {
	make_reader
	{
		await screen ready && printf '\004'
		await screen ready 2 && printf '\003'
		until timeout 1 sh -c 'until grep -q ^status screen; do sleep 0.1; done'; do
			printf '\004'
			((++tries < 40)) || break
		done
	} | on_terminal "trap : INT; $V4MEMCTL unix --add reader reader; echo status \$?" >screen
	grep -q 'Ctrl-C makes it normal' screen
	grep -q '^status 0' screen
}

ctrl_z_and_fg_keep_both_modes() {
	make_reader
	{
		await screen ready && printf '\032'
		await screen icanon && printf '\n'
		await screen resumed && sleep 1 && printf x
		await screen ready 2 && kill "$(<pid)"
		await screen ^status
	} | on_terminal "sh -mc '$V4MEMCTL unix --add reader reader; jobs -p >pid; stty -a; read line
		echo resumed; fg >/dev/null; echo status \$?'" >screen
	grep -q ' icanon .* echo ' screen
	test "$(grep -c ready screen)" = 2
	grep -q '^status 143' screen
}

# Only a floor is tested, which a slow machine cannot break.
a_sleep_takes_real_seconds_beside_a_busy_process() {
	program sleeper 'sys fork; 1: br 1b; mov $3,r0; sys sleep; clr r0; sys exit'
	start=$(date +%s%N)
	on_terminal "$V4MEMCTL unix --add sleeper sleeper"
	test $(($(date +%s%N) - start)) -ge 3000000000
}

what_is_not_kept_is_said() {
	example hello
	gives 0 'nothing that is written in V4 will be kept' on_terminal "$V4MEMCTL unix --add hello hello"
	gives 0 'only /tmp will be kept, in d' on_terminal "$V4MEMCTL unix --add hello --save d hello"
	test "$(on_terminal "$V4MEMCTL unix --add hello --keep k hello")" = $'hello, world\r'
	test "$(run hello 2>&1)" = 'hello, world'
}

check 'Ctrl-C reaches the programs, and the terminal is restored' \
	ctrl_c_reaches_the_programs_and_the_terminal_is_restored
check 'Ctrl-C leads out of raw mode' ctrl_c_leads_out_of_raw_mode
check 'Ctrl-Z and fg keep both modes' ctrl_z_and_fg_keep_both_modes
check 'a sleep takes real seconds beside a busy process' \
	a_sleep_takes_real_seconds_beside_a_busy_process
check 'what is not kept is said' what_is_not_kept_is_said
