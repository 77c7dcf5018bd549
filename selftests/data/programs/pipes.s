/ SPDX-License-Identifier: GPL-2.0
/ Pipes.
main:	sys	pipe;			jsr r5,gives; 4
	mov	r1,r0;			jsr r5,is; 3
	sys	seek; 0; 0;		jsr r5,fails; 29.
	mov	$3,r0; sys write; passed; 5;	jsr r5,gives; 5
	mov	$4,r0; sys read; buffer; 2;	jsr r5,gives; 2
	mov	$4,r0; sys read; buffer; 99.;	jsr r5,gives; 3
	jsr	r5,holds; buffer; "ss

/ Those five bytes still take up room, until a read finds the pipe empty.
	jsr	r5,child; writer
	mov	$3,r0; sys close
	mov	$2,r0; sys sleep
	mov	$4,r0; sys read; buffer; 5000.;	jsr r5,gives; 4091.
	mov	$4,r0; sys read; buffer; 5000.;	jsr r5,gives; 909.
	mov	$4,r0; sys read; buffer; 5000.;	jsr r5,gives; 0
	jsr	r5,waited; 0
	mov	$4,r0; sys close

/ A writer whose reader goes away gets the count so far.
	sys	pipe
	jsr	r5,child; idler
	mov	$4,r0; sys close
	mov	$3,r0; sys write; buffer; 5000.;	jsr r5,gives; 4096.
	mov	$3,r0; sys write; buffer; 1;	jsr r5,gives; 0
	jsr	r5,waited; 0
	jmp	pass

writer:	mov	$3,r0; sys write; buffer; 5000.;	jsr r5,gives; 5000.
	jmp	quit
idler:	mov	$2,r0; sys sleep
	jmp	quit
