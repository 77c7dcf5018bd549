/ SPDX-License-Identifier: GPL-2.0
/ Three passes, each over a table of its own. With pages of 512 bytes, these have 4, 12 and 7.

	mov	$first,r2
	mov	$1024.,r3	/ words
	jsr	pc,pass
	mov	$second,r2
	mov	$3072.,r3
	jsr	pc,pass
	mov	$third,r2
	mov	$1792.,r3
	jsr	pc,pass
	clr	r0
	sys	exit

/ Go 20 times through the r3 words at r2, and add one to each.
pass:	mov	$20.,r4
1:	mov	r2,r0
	mov	r3,r1
2:	inc	(r0)+
	sob	r1,2b
	sob	r4,1b
	rts	pc
. = 512.			/ so that the tables start on a page

.bss
first:	. = . + 2048.
second:	. = . + 6144.
third:	. = . + 3584.
