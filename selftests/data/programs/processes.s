/ SPDX-License-Identifier: GPL-2.0
/ fork, wait, exec and break.
main:	sys	wait;			jsr r5,fails; 10.
	jsr	r5,child; changer
	mov	r0,r3
	sys	wait; sub r3,r0;	jsr r5,is; 0
	mov	r1,r0;			jsr r5,is; 52*400
	jsr	r5,holds; buffer; 0

/ The child of a child goes to process 1.
	jsr	r5,child; parent
	jsr	r5,waited; 0
	sys	wait;			jsr r5,fails; 10.

/ exec's refusals.
	sys	exec; name; args;	jsr r5,fails; 2
	sys	creat; name; 6755
	sys	write; buffer; 100.
	sys	exec; name; args;	jsr r5,fails; 8.
	mov	$3,r0; sys seek; 0; 0
	sys	write; header; end-header
	sys	exec; name; args;	jsr r5,fails; 26.
	mov	$3,r0; sys close
	mov	$buffer,r1; mov $510.,r4
1:	movb	$'x,(r1)+; sob r4,1b
	sys	exec; name; huge;	jsr r5,fails; 7

/ Root keeps its uid in a set-uid program, and another user does not.
	sys	chown; name; 7
	jsr	r5,child; runner
	jsr	r5,waited; 0
	jsr	r5,child; stranger
	jsr	r5,waited; 7*400
	sys	unlink; name

/ New memory is clear. The last page is the stack's.
	sys	break; 40000;		jsr r5,works
	jsr	r5,holds; 37776; 0
	mov	$5,*$37776
	sys	break; 30000
	sys	break; 160000;		jsr r5,works
	jsr	r5,holds; 37776; 0
	sys	break; 160001;		jsr r5,fails; 12.
	sys	break; 20000

/ Zombies fill the table too.
	clr	r3
1:	sys	fork
	br	3f
	inc	r3
	bcc	1b
	jsr	r5,fails; 11.
2:	dec	r3; sys wait; bcc 2b
	mov	r3,r0;			jsr r5,is; 0
	jmp	pass
3:	jmp	quit

changer: inc	buffer; mov $177452,r0; sys exit
parent:	jsr	r5,child; quit
	jmp	quit
stranger: mov	$3,r0; sys setgid
	sys	getgid;			jsr r5,gives; 1403
	mov	$5,r0; sys setuid
runner:	mov	$1,r3; setd
	sys	exec; name; args
	jsr	r5,fail

args:	name; second; 0
huge:	buffer; 0
name:	<program\0>
second:	<b\0>

/ A 0410 program. It checks how it was started, and ends with its effective uid.
header:	410; end-start; 0; 0; 0; 0; 0; 1
start:	stfps	r0; bis r3,r0; bne 1f
	cmp	sp,$-18.; bne 1f
	cmp	(sp)+,$2; bne 1f
	cmpb	*(sp)+,$'p; bne 1f
	cmp	(sp)+,$-2; bne 1f
	cmp	(sp)+,$-1; bne 1f
	sys	getuid; swab r0; sys exit
1:	iot
end:
