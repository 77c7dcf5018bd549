/ SPDX-License-Identifier: GPL-2.0
/ The files of the disk that unix.sh makes. Its standard input has two lines.
main:	sys	time;			jsr r5,gives; 4133
	sys	stat; large; info;	jsr r5,holds; MODE; 110644
	jsr	r5,holds; LINKS; 1401
	jsr	r5,holds; SIZE-2; 2*400
	sys	open; large; 0
	sys	seek; 300.; 3
	sys	read; buffer; 100.;	jsr r5,gives; 4
	jsr	r5,holds; buffer; "en
	mov	$3,r0; sys seek; 100.; 3
	sys	read; buffer; 2;	jsr r5,holds; buffer; 0
	sys	open; large; 1
	sys	write; passed; 2;	jsr r5,gives; 2

	sys	open; console; 2;	jsr r5,gives; 5
	sys	gtty; buffer;		jsr r5,holds; buffer+4; 36
	mov	$26,buffer+4
	mov	$5,r0; sys stty; buffer;	jsr r5,works
	mov	$5,r0; sys gtty; buffer+6;	jsr r5,holds; buffer+12; 26
	mov	$5,r0; sys read; buffer; 99.;	jsr r5,gives; 4
	clr	r0; sys read; buffer; 99.;	jsr r5,gives; 6
	clr	r0; sys read; buffer; 99.;	jsr r5,gives; 0
	mov	$5,r0; sys write; passed; 7
	jmp	quit

large:	</usr/../usr/large\0>
console: </dev/tty8\0>
