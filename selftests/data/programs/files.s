/ SPDX-License-Identifier: GPL-2.0
/ Files and their descriptors.
main:	sys	open; a; 0;		jsr r5,fails; 2
	sys	creat; a; 640;		jsr r5,gives; 3
	sys	write; text; 10.;	jsr r5,gives; 10.
	mov	$3,r0; sys read; buffer; 1;	jsr r5,fails; 9.
	mov	$3,r0; sys close;	jsr r5,gives; 3
	sys	close;			jsr r5,fails; 9.
	mov	$-1,r0; sys write; text; 1;	jsr r5,fails; 9.

/ A copy of a descriptor shares its offset.
	sys	open; a; 2;		jsr r5,gives; 3
	sys	dup;			jsr r5,gives; 4
	sys	read; buffer; 2;	jsr r5,gives; 2
	jsr	r5,next; "cd
	mov	$3,r0; sys seek; -3; 1;	jsr r5,gives; 3
	jsr	r5,next; "bc
	mov	$3,r0; sys seek; -2; 2
	jsr	r5,next; "ij
	mov	$3,r0; sys read; buffer; 9.;	jsr r5,gives; 0

/ Blocks, a hole, and the large bit.
	mov	$3,r0; sys seek; 7; 3
	sys	write; passed; 512.;	jsr r5,gives; 512.
	sys	stat; a; info;		jsr r5,holds; MODE; 100640
	mov	$3,r0; sys seek; 1; 4
	sys	write; text; 1
	mov	$3,r0; sys fstat; info;	jsr r5,holds; MODE; 110640
	jsr	r5,holds; SIZE; 4609.
	mov	$3,r0; sys seek; 600.; 0
	jsr	r5,next; 0
	mov	$3,r0; sys seek; 2048.; 3
	sys	write; text; 1;		jsr r5,fails; 27.
	sys	creat; a; 777;		jsr r5,gives; 5
	sys	fstat; info;		jsr r5,holds; MODE; 100640
	jsr	r5,holds; SIZE; 0

/ Links. A file lives on while it is open.
	mov	$5,r0; sys write; text; 4
	sys	link; a; long;		jsr r5,works
	sys	link; a; long;		jsr r5,fails; 17.
	sys	stat; longer; info;	jsr r5,holds; LINKS; 2
	sys	chmod; a; 174755;	jsr r5,works
	sys	chown; a; 1403;		jsr r5,works
	sys	stat; a; info;		jsr r5,holds; MODE; 104755
	jsr	r5,holds; LINKS; 1402
	sys	unlink; a;		jsr r5,works
	sys	unlink; a;		jsr r5,fails; 2
	sys	unlink; long;		jsr r5,works
	mov	$3,r0; sys seek; 2; 0
	jsr	r5,next; "cd

/ A directory, made as mkdir makes one. An entry takes the first free slot.
	sys	mknod; d; 40755; 0;	jsr r5,works
	sys	mknod; d; 40755; 0;	jsr r5,fails; 17.
	sys	link; slashtmp; dotdot;	jsr r5,works
	sys	chdir; d;		jsr r5,works
	sys	mknod; a; 644; 0
	sys	mknod; long; 644; 0
	sys	unlink; a
	sys	mknod; d; 60644; 77401
	sys	stat; d; info;		jsr r5,holds; BLOCKS; 77401
	sys	open; empty; 1;		jsr r5,fails; 21.
	sys	open; empty; 0;		jsr r5,gives; 6
	sys	read; buffer; 100.;	jsr r5,gives; 48.
	jsr	r5,holds; buffer+18.; 'd
	mov	buffer+16.,r0; sub NUMBER,r0;	jsr r5,is; 0
	sys	chdir; long;		jsr r5,fails; 20.
	sys	open; dotdot; 0;	jsr r5,fails; 20.

/ There are no block devices, and only a terminal has modes.
	sys	open; d; 0;		jsr r5,fails; 6
	sys	mount; d; slashtmp; 0;	jsr r5,fails; 6
	sys	umount; long;		jsr r5,fails; 15.
	mov	$3,r0; sys gtty; buffer;	jsr r5,fails; 25.
	mov	$3,r0; sys stty; buffer;	jsr r5,fails; 25.
	mov	$7,r0; sec; sys sync;	jsr r5,gives; 7
	sys	smdate; 0;		jsr r5,gives; 7
	sys	unlink; d; sys unlink; long; sys chdir; slashtmp; sys unlink; dotdot; sys unlink; d

/ An indirect call, of which only six bits count; and the last descriptor.
	mov	$3,r0; sys 0; again;	jsr r5,gives; 7
	mov	$7,r4
1:	mov	$3,r0; sys 100+41.; sob r4,1b
	jsr	r5,gives; 14.
	sys	dup;			jsr r5,fails; 24.
	sys	open; slashtmp; 0;	jsr r5,fails; 24.
	sys	pipe;			jsr r5,fails; 24.
	jmp	pass

/ jsr r5,next; N	the next word of descriptor 3 is N
next:	mov	$3,r0; sys read; buffer; 2
	mov	buffer,r0
	jmp	is

again:	41.
a:	<a\0>
d:	<d>
empty:	<\0>
dotdot:	<d//..\0>
long:	<fourteen-bytes\0>
longer:	<fourteen-bytes-and-more\0>
text:	<abcdefghij>
