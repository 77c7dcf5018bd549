// SPDX-License-Identifier: GPL-2.0
/* The words of V4's assembler and of MACRO-11 that this one lacks, and what to write instead. */
#include "assembly.h"

#define LEAVE_OUT "leave it out"

static const struct {
	enum dialect dialect;
	const char *names;		/* with a space on each side */
	const char *advice;
} words[] = {
	{ DIALECT_UNIX, " .if .endif ",
	  "there are no conditions, so keep or delete the lines that it governs" },
	{ DIALECT_UNIX, " .comm ", "after .bss, write 'NAME: .=.+SIZE'" },
	{ DIALECT_UNIX, " .. ", "a program starts at address 0 and is not relocated, so " LEAVE_OUT },
	{ DIALECT_UNIX, " mpy ", "write mul" },
	{ DIALECT_UNIX, " dvd ", "write div" },
	{ DIALECT_UNIX, " als ", "write ash" },
	{ DIALECT_UNIX, " alsc ", "write ashc" },
	{ DIALECT_UNIX, " jbr ", "write br, or jmp if that does not reach" },
	{ DIALECT_UNIX, " jeq jne jge jlt jgt jle jpl jmi jhi jlos jvc jvs jhis jlo jcc jcs jec jes ",
	  "write the branch with b for j, or the opposite branch around a jmp" },

	{ DIALECT_DEC, " .macro .endm .mexit .narg .nchr .ntype .irp .irpc .mdelete ",
	  "there are no macros, so write their lines out where they are used" },
	{ DIALECT_DEC, " .rept .endr ", "write the lines out, or .blkw N for zeros" },
	{ DIALECT_DEC, " .mcall .library ", "there are no macros; V4's calls are made with sys" },
	{ DIALECT_DEC, " .include ", "there is one source file, so paste the other in" },
	{ DIALECT_DEC, " .iif .ift .iff .iftf .endc .ifdf .ifndf .ifeq .ifne .ifz .ifnz .ifg .ifl .ifge .ifle ",
	  "there are no conditions, so keep or delete the lines that it governs" },
	{ DIALECT_DEC, " .psect .csect .save .restore ", "write .text, .data or .bss" },
	{ DIALECT_DEC, " .asect .limit ", "a program starts at address 0, so " LEAVE_OUT },
	{ DIALECT_DEC, " .radix ", "numbers are octal; write a point after a decimal one, as in 10." },
	{ DIALECT_DEC, " .rad50 .flt2 .flt4 .packed ", "write its words as numbers, with .word" },
	{ DIALECT_DEC, " .odd ", "write .even, and then .byte 0" },
	{ DIALECT_DEC, " .weak .ident .eot ", "there is no linker, so " LEAVE_OUT },
	{ DIALECT_DEC, " .list .nlist .page .sbttl .cross .nocross .error .rem ",
	  "there is no listing, so " LEAVE_OUT " or make it a comment" },
	{ DIALECT_DEC, " .enabl .enable .dsabl .disable ", "there are no such modes, so " LEAVE_OUT },
	{ DIALECT_DEC, " .exit ", "that is a macro of RT-11's; under V4, write 'sys exit'" },
	{ DIALECT_DEC, " .print .ttyout .ttoutr ",
	  "that is a macro of RT-11's; under V4, put 1 in r0 and use 'sys write'" },
	{ DIALECT_DEC, " .ttyin .ttinr .gtlin ",
	  "that is a macro of RT-11's; under V4, put 0 in r0 and use 'sys read'" },
	{ DIALECT_DEC, " call ", "write 'jsr pc,NAME'" },
	{ DIALECT_DEC, " callr ", "write jmp" },
	{ DIALECT_DEC, " return ", "write 'rts pc'" },
};

/* False if neither has @name. */
bool complain_of_foreign(struct assembly *as, const char *name)
{
	char spaced[MAX_NAME + sizeof("  ")];

	sprintf(spaced, " %s ", name);
	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		/* Both have an .if. */
		bool is_dec = strcasecmp(name, ".if") ? words[i].dialect == DIALECT_DEC :
							as->dialect == DIALECT_DEC;

		if (!strcasestr(words[i].names, spaced))
			continue;
		as->looks_like_dec |= words[i].dialect == DIALECT_DEC;
		complain(as, "'%s' is %s: %s", name, is_dec ? "MACRO-11's" : "for V4's own as",
			 words[i].advice);
		return true;
	}
	return false;
}
