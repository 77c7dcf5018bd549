/* SPDX-License-Identifier: GPL-2.0 */
/* What the assembler's files share. Each calls only those that are listed after it. */
#ifndef V4MEMCTL_ASSEMBLY_H
#define V4MEMCTL_ASSEMBLY_H

#include "instructions.h"
#include "lib/buffer.h"
#include "pdp11/constants.h"
#include "session/symbols.h"

#define MAX_NAME 64

enum dialect {
	DIALECT_UNIX,		/* mov $1,*r0 / comment; a semicolon parts statements */
	DIALECT_DEC,		/* MOV #1,@R0 ; comment */
};

enum section { SECTION_TEXT, SECTION_DATA, SECTION_BSS, SECTIONS };

struct mistake {
	char text[240];		/* empty if there is none */
};

struct assembly {
	enum dialect dialect;
	struct symbols symbols;		/* a symbol's size is the pass that last defined it */
	struct symbols constants;	/* those that were given with "=" */
	u32 origins[SECTIONS];		/* as the pass before found them */
	u32 pass;			/* from 1 */
	bool is_last_pass;
	bool looks_like_dec;		/* it has used what only that notation has */
	bool has_failed;		/* on an earlier line of the last pass */
	bool has_said_enough;		/* so further mistakes are only counted */

	/* Each pass starts these afresh. */
	enum section section;
	u32 sizes[SECTIONS];
	u32 digit_labels[10];		/* how many of each have been passed */
	u32 named_labels;		/* likewise; 1$ holds from one of them to the next */
	bool shared;
	bool ended;
	u8 bytes[SECTION_BSS][KT11_ADDRESS_SPACE];

	const char *line;
	const char *at;			/* in that */
	struct mistake mistake;		/* the line's first */
	struct mistake doubt;		/* likewise; it may be no mistake, and is only noted */
};

static inline u32 here(const struct assembly *as)
{
	return as->origins[as->section] + as->sizes[as->section];
}

/* statements.c */
void assemble_line(struct assembly *as, const char *line);

/* operands.c */
bool could_be_instruction(struct assembly *as, const char *name);
bool assemble_instruction(struct assembly *as, const char *name);
int take_register(struct assembly *as);

/* directives.c */
bool assemble_directive(struct assembly *as, const char *name);
void complain_of_directive(struct assembly *as, const char *name);
void assemble_string(struct assembly *as, char end);
void assemble_words(struct assembly *as);

/* foreign.c */
bool complain_of_foreign(struct assembly *as, const char *name);

/* expressions.c. A value is from -32768 to 65535. */
int take_expression(struct assembly *as);
u8 take_character(struct assembly *as);
void define_label(struct assembly *as, const char *name);
void define_symbol(struct assembly *as, const char *name, int value);

/* sections.c */
void emit_byte(struct assembly *as, u8 byte);
void emit_word(struct assembly *as, u16 word);
void emit_zeros(struct assembly *as, int count);

/* scanner.c */
__printf(2, 3) void complain(struct assembly *as, const char *format, ...);
__printf(2, 3) void doubt(struct assembly *as, const char *format, ...);
void complain_of_next(struct assembly *as, const char *wanted);
char peek(struct assembly *as);
bool take(struct assembly *as, const char *text);
bool take_word(struct assembly *as, char word[MAX_NAME]);
bool at_end_of_statement(struct assembly *as);

#endif
