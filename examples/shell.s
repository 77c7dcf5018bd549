/ SPDX-License-Identifier: GPL-2.0
/ The least of shells: read the name of a program in /tmp, run it, and wait for it.

.shared
	sys	chdir; tmp
	sys	signal; 2; 1	/ Ctrl-C and Ctrl-\ are for the program, so ignore them
	sys	signal; 3; 1
next:	mov	$1,r0
	sys	write; prompt; 2
	mov	$name,r1
1:	clr	r0		/ a byte at a time, so as to take no more than one line
	sys	read; byte; 1
	tst	r0
	beq	done		/ the end of the input
	cmpb	byte,$'\n
	beq	2f
	cmp	r1,$name+14.
	bhis	1b		/ V4 looks at only 14 bytes of a name
	movb	byte,(r1)+
	br	1b
2:	clrb	(r1)
	tstb	name
	beq	next		/ an empty line

	sys	fork
	br	child
	sys	wait
	br	next

child:	sys	signal; 2; 0	/ what is ignored would stay so after exec
	sys	signal; 3; 0
	sys	exec; name; args
	mov	$2,r0		/ exec comes back only if it has failed
	sys	write; what; 2
done:	clr	r0
	sys	exit

.data
args:	name; 0
tmp:	</tmp\0>
prompt:	<% >
what:	<?\n>

.bss
name:	.=.+15.
byte:	.=.+1
