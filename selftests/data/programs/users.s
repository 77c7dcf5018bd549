/ SPDX-License-Identifier: GPL-2.0
/ Who may do what.
main:	sys	creat; mine; 600
	sys	creat; ours; 4060
	sys	creat; hers; 4600; sys chown; hers; 5
	sys	mknod; shut; 40700; 0
	sys	getuid;			jsr r5,gives; 0
	mov	$-5,r0; sys nice;	jsr r5,works
	jsr	r5,child; user
	jsr	r5,waited; 0
	sys	unlink; mine; sys unlink; ours; sys unlink; shut
	jmp	pass

user:	mov	$5,r0; sys setuid;	jsr r5,works
	sys	getuid;			jsr r5,gives; 2405
	clr	r0; sys setuid;		jsr r5,fails; 1
	mov	$3,r0; sys setgid;	jsr r5,fails; 1
	sys	getgid;			jsr r5,gives; 0
	sys	open; mine; 0;		jsr r5,fails; 13.
	sys	creat; mine; 666;	jsr r5,fails; 13.
	sys	exec; ours; buffer;	jsr r5,fails; 13.
	sys	open; ours; 2;		jsr r5,works
	sys	chdir; shut;		jsr r5,fails; 13.
	sys	open; inside; 0;	jsr r5,fails; 13.
	sys	creat; inroot; 666;	jsr r5,fails; 13.
	sys	chmod; mine; 666;	jsr r5,fails; 1
	sys	chown; mine; 5;		jsr r5,fails; 1
	sys	link; shut; inroot;	jsr r5,fails; 1
	sys	unlink; shut;		jsr r5,fails; 1
	sys	mknod; inroot; 666; 0;	jsr r5,fails; 1
	sys	stime;			jsr r5,fails; 1
	mov	$-5,r0; sys nice;	jsr r5,fails; 1
	mov	$5,r0; sys nice;	jsr r5,works
	mov	$1,r0; sys kill; 0;	jsr r5,fails; 1

/ An owner may give a file away, but not with its set-uid bit.
	sys	chown; hers; 0;		jsr r5,works
	sys	stat; hers; info;	jsr r5,holds; MODE; 100600
	sys	unlink; hers;		jsr r5,works
	sys	creat; hers; 0;		jsr r5,works
	sys	fstat; info;		jsr r5,holds; LINKS; 2401
	sys	unlink; hers
	jmp	quit

mine:	<mine\0>
ours:	<ours\0>
hers:	<hers\0>
shut:	<shut\0>
inside:	<shut/x\0>
inroot:	</x\0>
