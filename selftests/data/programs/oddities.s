/ SPDX-License-Identifier: GPL-2.0
/ Time stamps, odd arguments and the core file. "make test-v4" also runs this on V4's own kernel.

ACCESSED = info+30.; MODIFIED = info+34.

main:	sys	creat; name; 666
	sys	write; 0; 1030.
	sys	open; name; 0
	mov	r0,file

/ A whence that is negative counts bytes from the end. Before the start there is no end.
	sys	seek; -2; -1
	mov	file,r0
	sys	read; buffer; 9.
	jsr	r5,gives; 2
	mov	file,r0
	sys	seek; -2000.; 2
	mov	file,r0
	sys	read; buffer; 9.
	jsr	r5,fails; 27.

/ Of a read into a bad address, a piece in words counts for nothing, and one in bytes for each.
	sys	signal; 12.; 1
	sys	break; 40000
	mov	file,r0
	sys	seek; 0; 0
	mov	file,r0
	sys	read; 40000-520.; 600.
	jsr	r5,fails; 106.
	mov	file,r0
	sys	read; buffer; 2000.
	jsr	r5,gives; 1030.-512.
	mov	file,r0
	sys	seek; 0; 0
	mov	file,r0
	sys	read; 40000-521.; 600.
	mov	file,r0
	sys	read; buffer; 2000.
	jsr	r5,gives; 1030.-521.
	sys	signal; 12.; 0

/ While a file is open, a stamp that is due is renewed at each look.
	mov	$3,r0
	sys	sleep
	sys	time
	mov	r1,r3
	sys	stat; name; info
	cmp	MODIFIED,r3
	jsr	r5,notless
	mov	$3,r0
	sys	close
	mov	file,r0
	sys	close

/ A read of no bytes is no access. A write of none is a change, and an exec that fails is an access.
	mov	$3,r0
	sys	sleep
	sys	time
	mov	r1,r3
	sys	open; name; 2
	mov	r0,file
	sys	read; buffer; 0
	sys	stat; name; info
	dec	r3
	cmp	r3,ACCESSED
	jsr	r5,notless
	mov	file,r0
	sys	write; buffer; 0
	sys	stat; name; info
	cmp	MODIFIED,r3
	jsr	r5,notless
	sys	creat; junk; 777
	sys	close
	mov	$3,r0
	sys	sleep
	sys	exec; junk; none
	sys	stat; junk; info
	mov	ACCESSED,r3
	sub	$2,r3
	cmp	r3,MODIFIED
	jsr	r5,notless

/ An a.out that is cut short runs. Too many arguments are found before a bad one.
	sys	creat; junk; 777
	sys	write; short; 22.
	jsr	r5,child; 1f
	jsr	r5,waited; 5*400
	mov	$40000-520.,r0
2:	movb	$1,(r0)+
	cmp	r0,$40000
	bne	2b
	sys	exec; junk; endless
	jsr	r5,fails; 7
	br	3f
1:	sys	exec; junk; none
	jmp	quit

/ Root may signal the swapper. A device that is opened again has its usual flags.
3:	clr	r0
	sys	kill; 0
	jsr	r5,works
	sys	open; console; 1
	mov	r0,file
	sys	stty; quiet
	sys	open; console; 1
	mov	file,r0
	sys	gtty; buffer
	jsr	r5,holds; buffer+4; 36

/ The root cannot be mounted or unmounted, and nothing else is mounted.
	sys	mknod; drive0; 60666; 0
	sys	mknod; drive1; 60666; 1
	sys	mknod; drive9; 60666; 9.*400
	sys	umount; drive0
	jsr	r5,fails; 16.
	sys	umount; drive1
	jsr	r5,fails; 22.
	sys	umount; drive9
	jsr	r5,fails; 6
	sys	mount; drive0; junk; 0
	jsr	r5,fails; 16.

/ The user block of a core file.
	jsr	r5,child; crash
	jsr	r5,signalled; 206
	sys	open; core; 0
	sys	read; buffer; 1024.
	jsr	r5,holds; buffer+4; 0		/ the FP11's status; then fr0, fr4, fr5 and fr1
	jsr	r5,holds; buffer+6; 40200
	jsr	r5,holds; buffer+18.; 40400
	jsr	r5,holds; buffer+106.; 16.	/ the first page, and the last
	jsr	r5,holds; buffer+122.; 77406
	jsr	r5,holds; buffer+120.; 16.+256.+20.-128.
	jsr	r5,holds; buffer+136.; 66016
	jsr	r5,holds; buffer+180.; 256.	/ clicks of data and of stack
	jsr	r5,holds; buffer+182.; 20.
	jsr	r5,holds; buffer+196.; 1	/ the action for an interrupt
	jsr	r5,holds; buffer+230.; 141772	/ where r0 is
	jsr	r5,holds; buffer+1010.; 3	/ the trap, and the status in it and before it
	jsr	r5,holds; buffer+1016.; 30343
	jsr	r5,holds; buffer+1022.; 170001
	jmp	pass

crash:	sys	signal; 2; 1
	setf
	movf	$40200,fr0
	movf	$40400,fr1
	ccc
	sec
	iot

/ jsr r5,notless	the first of the two that were compared is not the lower
notless:
	bhis	1f
	jmp	fail
1:	rts	r5

file:	0
none:	0
endless: 40000-520.; 0
quiet:	0; 0; 26
short:	407; 100; 0; 0; 0; 0; 0; 1; mov $5,r0; sys exit
name:	<odd\0>
junk:	<junk\0>
core:	<core\0>
console: </dev/tty8\0>
drive0:	<drive0\0>
drive1:	<drive1\0>
drive9:	<drive9\0>
