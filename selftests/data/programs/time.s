/ SPDX-License-Identifier: GPL-2.0
/ The clock. One tick is 5000 instructions.
main:	mov	$1234,r0; mov $177776,r1; sys stime;	jsr r5,works
	mov	$3,r0; sys sleep;	jsr r5,gives; 3
	sys	time;			jsr r5,gives; 1235
	mov	r1,r0;			jsr r5,is; 1
	sys	csw;			jsr r5,gives; 0

/ Nearly all of 10 ticks fall on one instruction, which has a counter of its own.
	sys	profil; buffer; 4; 1f; 177777
	mov	$50000.,r4
1:	sob	r4,1b
	sys	profil; 0; 0; 0; 0
	jsr	r5,holds; buffer; 10.
	jsr	r5,holds; buffer+2; 0

	jsr	r5,child; worker
	jsr	r5,waited; 0
	sys	times; buffer
	jsr	r5,holds; buffer; 10.
	jsr	r5,holds; buffer+4; 0
	jsr	r5,holds; buffer+6; 4
	jmp	pass

worker:	mov	$20000.,r4
1:	sob	r4,1b
	jmp	quit
