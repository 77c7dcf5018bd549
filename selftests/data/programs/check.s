/ SPDX-License-Identifier: GPL-2.0
/ The start of each test program. That has the label main, and ends with "jmp pass".
/ A check that fails prints its address. The expected values are model-labelled.

	sys	chdir; slashtmp
	jmp	main

/ jsr r5,gives; N	the call has succeeded, with N in r0
gives:	bcs	fail
/ jsr r5,is; N		r0 is N
is:	cmp	r0,(r5)+
	bne	fail
	rts	r5

/ jsr r5,fails; N	the call has failed with error N
fails:	bcc	fail
	br	is

/ jsr r5,works		the call has succeeded
works:	bcs	fail
	rts	r5

/ jsr r5,holds; ADDRESS; N	that word is N
holds:	mov	*(r5)+,r0
	br	is

/ jsr r5,waited; N	wait gives the status N
waited:	sys	wait
	bcs	fail
	mov	r1,r0
	br	is

/ jsr r5,signalled; N	the same, but for the high byte
signalled:
	sys	wait
	bcs	fail
	mov	r1,r0
	bic	$177400,r0
	br	is

/ jsr r5,child; ADDRESS		a child starts there, and its pid is left in r0
child:	sys	fork
	br	1f
	bcs	fail
	tst	(r5)+
	rts	r5
1:	jmp	*(r5)

fail:	mov	r0,r3
	mov	$digits+6,r2
	mov	r5,r0
	jsr	pc,octal
	mov	$digits+19.,r2
	mov	r3,r0
	jsr	pc,octal
	mov	$1,r0
	sys	write; failed; 30.
	mov	$77,r0
	sys	exit

octal:	mov	$6,r4
1:	mov	r0,r1
	bic	$177770,r1
	add	$60,r1
	movb	r1,-(r2)
	ash	$-3,r0
	bic	$160000,r0
	sob	r4,1b
	rts	pc

pass:	mov	$1,r0
	sys	write; passed; 7
quit:	clr	r0
	sys	exit

failed:	<failed at >
digits:	<......, with ......\n>
passed:	<passed\n>
slashtmp: </tmp\0>
.even

/ What stat gives.
info:	.=.+36.
NUMBER = info+2; MODE = info+4; LINKS = info+6; SIZE = info+10.; BLOCKS = info+12.
buffer:	.=.+5000.
