/ SPDX-License-Identifier: GPL-2.0
/ Signals: ignored, caught, and fatal.
main:	sys	signal; 0; 1;		jsr r5,fails; 22.
	sys	signal; 13.; 1;		jsr r5,fails; 22.
	sys	signal; 9.; 1
	sys	signal; 9.; 1;		jsr r5,gives; 0
	mov	$77777,r0; sys kill; 9.;	jsr r5,fails; 3

/ An ignored trap leaves an error.
	sys	signal; 4; 1; sys signal; 5; 1; sys signal; 6; 1; sys signal; 7; 1
	sys	signal; 8.; 1; sys signal; 10.; 1; sys signal; 11.; 1; sys signal; 12.; 1
	halt;				jsr r5,fails; 100.
	75040;				jsr r5,fails; 101.
	bpt;				jsr r5,fails; 102.
	iot;				jsr r5,fails; 103.
	emt	0;			jsr r5,fails; 105.
	mov	$100000,r1; clr (r1);	jsr r5,fails; 109.
	mov	$1,r1; tst (r1);	jsr r5,fails; 100.
	sys	20.;			jsr r5,fails; 100.
	sys	open; 100000; 0;	jsr r5,fails; 106.
	sys	pipe
	mov	$3,r0; sys write; 100000; 2;	jsr r5,fails; 106.
	mov	$3,r0; sys write; buffer; 2
	mov	$4,r0; sys read; 100000; 2;	jsr r5,fails; 106.
	mov	$4,r0; sys read; buffer; 2;	jsr r5,gives; 2

/ A handler is used once. It finds the status and pc on the stack, and hides an error.
	sys	signal; 7; handler;	jsr r5,gives; 1
	scc; emt 0
back:	jsr	r5,holds; frame; back
	jsr	r5,holds; frame+2; 170017
	sys	signal; 7; 0;		jsr r5,gives; 0
	sys	signal; 12.; handler
	mov	$3,r0; sys 26.;		jsr r5,gives; 3
	sys	signal; 8.; handler
	clrf	fr0; divf fr0,fr0
	jsr	r5,holds; caught; 3

/ A signal ends a wait, and the call seems to have succeeded.
	sys	signal; 2; handler
	jsr	r5,child; reader
	jsr	pc,interrupt
	jsr	r5,waited; 0

/ One that is ignored does not.
	sys	signal; 2; 1
	jsr	r5,child; patient
	jsr	pc,interrupt
	mov	$3,r0; sys write; buffer; 1
	jsr	r5,waited; 0

/ A process that makes no call still gets its signal. Signal 1 leaves no core file.
	jsr	r5,child; busy
	mov	r0,r3; mov $2,r0; sys sleep
	mov	r3,r0; sys kill; 1
	jsr	r5,waited; 123*400+1

/ A core file has the registers at the top of the user block.
	sys	signal; 6; 0
	jsr	r5,child; crash
	jsr	r5,signalled; 206
	sys	open; core; 0
	sys	read; buffer; 1024.+2
	jsr	r5,holds; buffer+1018.; 1234
	jsr	r5,holds; buffer+1020.; crashed
	jsr	r5,holds; buffer+1000.; 4321
	jsr	r5,holds; buffer+1024.; 104414
	sys	stat; core; info;	jsr r5,holds; SIZE; end+77&177700+1024.+1280.

/ Recursion with no end gets all the stack that there can be, and then signal 11.
	sys	signal; 11.; 0
	jsr	r5,child; endless
	jsr	r5,signalled; 213
	sys	stat; core; info;	jsr r5,holds; SIZE; end+77&177700+1024.+[1280.*44.]
	sys	unlink; core
	jmp	pass

handler: mov	(sp),frame; mov 2(sp),frame+2; inc caught; rti
interrupt: mov	r0,r3; mov $2,r0; sys sleep
	mov	r3,r0; sys kill; 2
	mov	$2,r0; sys sleep
	rts	pc
reader:	mov	$4,r0; sys read; buffer; 1;	jsr r5,gives; 4
	jsr	r5,holds; caught; 4
	jmp	quit
patient: mov	$4,r0; sys read; buffer; 9.;	jsr r5,gives; 1
	jmp	quit
busy:	mov	$123,r0
1:	br	1b
crash:	mov	$1234,r0; mov $4321,r2; iot
crashed:
endless: jsr	pc,endless

frame:	0; 0
caught:	0
core:	<core\0>
.even
end:
