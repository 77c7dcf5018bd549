#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# v4memctl as, and the verbs for programs.
# shellcheck disable=SC2016 # the assembler has its own use for $
# shellcheck source=selftests/lib/tool.sh
. "$(dirname "$0")/../lib/tool.sh"

# makes SOURCE WORDS: the a.out has these words, after its header.
makes() {
	printf '%b\n' "$1" >source.s
	ctl as source.s
	gives 0 "^$2\$" sh -c "od -An -v -j16 -to2 a.out | xargs | sed -E 's/\\b0+([0-7])/\\1/g'"
}

# mistake SOURCE MESSAGE
mistake() {
	printf '%b\n' "$1" >source.s
	gives 1 "^source.s:$2" ctl as -o never source.s
	test ! -e never
}

both_notations_give_the_same_words() {
	words='12737 12 20 77001 5071 0 104404 263 101 4540 3 177777'
	makes 'a: mov $10.,*$b / c; d\n1: sob r0,1b; clr *(r1); sys write\nsec|sev; b: \047A; <`\t>; [7-1]\\/2; -1' "$words"
	makes 'R0=%0\nA:\tMOV #10.,@#b ; c / d\n1$: SOB R0,1$\nCLR @(R1)\nTRAP 4\nSEC!SEV\nB: .WORD \047A\n.ASCII /`/<11>\n.WORD <7-1>/2,-1\n.END A\njunk' "$words"
	makes 'movf fr0,fr4; movf (r0),fr1; movif r1,fr2; ldd $40200,ac0' '174004 172510 177201 172427 40200'
	makes '.shared; a; b; c; .data; a: .byte 1; .even; b: .asciz "x"; .bss; c: .blkw 3' '20000 20002 20004 1 170'
	test "$(od -An -N8 -to2 a.out | xargs)" = '000410 000006 000004 000006'
}

mistakes_are_named_with_their_line() {
	mistake 'nop\nmvo r0,r1' "2: 'mvo' is no instruction and no label; did you mean 'mov'"
	mistake 'jmp away' "1: 'away' is not defined"
	mistake 'a: nop\na: nop' "2: 'a' is defined twice"
	mistake 'mov $19,r0' "1: 19 is not octal; for decimal, write '19.'"
	mistake 'mov $200000,r0' '1: 200000 does not fit'
	mistake 'mov r0' '1: a comma with the second operand is missing'
	mistake 'clr r0,r1' '1: expected the end of the statement'
	mistake 'br 1f\n.=.+400\n1: nop' '1: this branch reaches 128 words back and 127 on, not 128'
	mistake 'sob r0,1f; nop; 1:' '1: this branch reaches 63 words back and 0 on'
	mistake '<a>; nop' '1: a word cannot lie at an odd address'
	mistake 'nop; .bss; 1' '1: .bss can hold only zeros'
	mistake 'addf ac0,ac4' '1: this operand must be an accumulator'
	mistake 'mov $1,r0\nmov #1,r0' "1: '.' belongs to the other notation"
	mistake 'a = a+1; a' "1: the value of 'a' depends on itself"
	mistake 'nop; .=177000; .data; .blkb 2000' '1: the program does not fit'
	mistake 'NOP\nS: NOP\n.END S' '3: V4 starts every program at address 0'
	mistake 'clr r0; sys exti' "1: 'exti' is not defined"
	mistake 'clr r0 ; the sum' " if ';' is meant to start comments"
	mistake '/ nothing' '1: there is no instruction'
}

nothing_wraps() {
	gives 1 'wrap.s:4: this comes to 80000., which does not fit' ctl as "$data/regressions/1.1.0/wrap.s"
	for value in '177777+1' '-40000.' '400*400' '177777*177777*177777*177777*177777'; do
		mistake "mov \$$value,r0" '1: this comes to .*does not fit in 16 bits'
	done
	mistake 'nop; .blkw -1' '1: a count cannot be negative'
	mistake 'nop; .=.+177776' '1: this comes to 65536'
	mistake 'emt -1' '1: 177777 is too large here'
	makes '40000.\\/2; 40000.*2\\/4; a=-2; a+4; .byte !1,177777' '47040 47040 2 177776'
	makes 'movf fr1,fr0; movf fr4,fr0' '174100 172404'
}

# notes SOURCE MESSAGE
notes() {
	printf '%b\n' "$1" >source.s
	gives 0 "^source.s:$2" ctl as source.s
}

nothing_is_dropped_in_silence() {
	mistake '..=1000\nnop' "1: '..' is for V4's own as"
	mistake 'exit = 4; sys exit' "1: 'exit' is V4's call 1., but"
	notes 'mov #1,r0; inc r0' "1: note: '; inc r0' is a comment"
	notes 'clrf fr6' '1: note: the accumulators are ac0 to ac5'
	notes 'a = 10/2\nnop' "1: note: '/2' is a comment"
	notes 'nop\n.end\n\nhalt' '4: note: all from here on follows .end'
	echo 'mov #1,r0 ; add one to the sum' >source.s
	test -z "$(ctl as source.s 2>&1)"
}

each_dialect_is_named_with_what_to_write() {
	mistake '.MCALL .EXIT\nMOV #1,R0' "1: '.mcall' is MACRO-11's: .* made with sys"
	grep -q "read in DEC's notation" "$work/.output"
	mistake '.psect code\nnop' "1: '.psect' is MACRO-11's: write .text"
	mistake 'MOV #^D10,R0' '1: .D is MACRO-11.s decimal; write a point'
	mistake '; x\nA:: NOP' '2: :: is MACRO-11'
	mistake '; x\n.IF EQ,1\nNOP' "2: '.if' is MACRO-11's"
	mistake '.if 1\nmov $1,r0' "1: '.if' is for V4's own as"
	mistake '.comm a,2; nop' "1: '.comm' is for V4's own as: after .bss"
	mistake 'mpy $2,r0' "1: 'mpy' is for V4's own as: write mul"
	mistake '.wrod 1' "1: there is no directive '.wrod'; there are .word"
	yes 'xyzzy' | head -n 20000 >source.s
	gives 1 'and 19980 more lines' ctl as source.s
}

only_an_aout_is_overwritten() {
	echo nop | tee one.s >two.s
	gives 2 'other than an a.out' ctl as -o two.s one.s
	gives 2 'destroy the input' ctl as -o one.s one.s
	test "$(cat one.s two.s | xargs)" = 'nop nop'
	ctl as --force --output two.s one.s
	ctl as -o two.s one.s
}

the_verbs_check_and_explain() {
	scenario spawn 'cpu 1 r0=-1 ac1=040200 fps=0200 r0 ac1 => ac1=16512,0,0,0 r0=0177777' \
		'cpu 1 r0=0200000 => EINVAL' 'cpu 1 r0=-32769 => EINVAL' 'cpu 1 ps=020 => EINVAL' \
		'cpu 2 => ESRCH' 'step 1 0 => ok' 'step 1 => abort NR page=0'
	refuses 'cpu 1 ac0=1,2,3,4,5' 'four words'
	refuses 'cpu 1 r8' 'not one of the choices'
	refuses 'program a asm=b file=c' 'the form is'
	echo 'mvo r0,r1' >wrong.s
	gives 0 "note: wrong.s:1: 'mvo' is no" scenario 'program a asm=wrong.s'
	ctl run --explain "$examples/stack.v4" >said
	grep -q 'the instruction at 022 is 010146: mov r1,-(sp)' said
	grep -q '0175364 is page 7, block 0153, offset 064' said
	grep -q "left sp at 0175364, below the stack's lowest address, 0175400" said
}

check 'both notations give the same words' both_notations_give_the_same_words
check 'mistakes are named, with their line' mistakes_are_named_with_their_line
check 'nothing wraps' nothing_wraps
check 'nothing is dropped in silence' nothing_is_dropped_in_silence
check 'each dialect is named, with what to write' each_dialect_is_named_with_what_to_write
check 'only an a.out is overwritten' only_an_aout_is_overwritten
check 'the verbs check, and explain' the_verbs_check_and_explain
