// SPDX-License-Identifier: GPL-2.0
/* The statements that are no instructions. */
#include "assembly.h"

/* What is between the cursor and @end. */
void assemble_string(struct assembly *as, char end)
{
	while (*as->at && *as->at != end)
		emit_byte(as, take_character(as));
	if (*as->at)
		as->at++;
	else
		complain(as, "this string has no closing %c", end);
}

void assemble_words(struct assembly *as)
{
	do
		emit_word(as, take_expression(as));
	while (take(as, ","));
}

static void emit_as_byte(struct assembly *as, s16 value)
{
	if (value < INT8_MIN || value > UINT8_MAX)
		complain(as, "%o does not fit in a byte", (u16)value);
	emit_byte(as, value);
}

static void do_byte(struct assembly *as)
{
	do
		emit_as_byte(as, take_expression(as));
	while (take(as, ","));
}

/* "text", or as DEC writes it, /text/<12> with any mark around the text. */
static void do_ascii(struct assembly *as)
{
	bool is_dec = as->dialect == DIALECT_DEC;

	do {
		if (at_end_of_statement(as) || (!is_dec && peek(as) != '"')) {
			complain_of_next(as, "a string in quotes");
		} else if (take(as, "<")) {
			emit_as_byte(as, take_expression(as));
			if (!take(as, ">"))
				complain_of_next(as, "a closing bracket");
		} else {
			assemble_string(as, *as->at++);
		}
	} while (is_dec && !at_end_of_statement(as));
}

static void do_asciz(struct assembly *as)
{
	do_ascii(as);
	emit_byte(as, 0);
}

static int take_count(struct assembly *as)
{
	return at_end_of_statement(as) ? 1 : take_expression(as);
}

static void do_blkb(struct assembly *as)
{
	emit_zeros(as, take_count(as));
}

static void do_blkw(struct assembly *as)
{
	emit_zeros(as, take_count(as) * (int)sizeof(u16));
}

static void do_even(struct assembly *as)
{
	emit_zeros(as, here(as) % 2);
}

static void do_text(struct assembly *as)
{
	as->section = SECTION_TEXT;
}

static void do_data(struct assembly *as)
{
	as->section = SECTION_DATA;
}

static void do_bss(struct assembly *as)
{
	as->section = SECTION_BSS;
}

static void do_shared(struct assembly *as)
{
	as->shared = true;
}

/* There is no linker to tell. */
static void do_globl(struct assembly *as)
{
	char name[MAX_NAME];

	while (take_word(as, name) && take(as, ","))
		;
}

static void do_title(struct assembly *as)
{
	if (as->dialect == DIALECT_UNIX && strchr(as->at, ';'))
		doubt(as, ".title takes all the rest of its line, also what follows a ';'");
	as->at += strlen(as->at);
}

static void do_end(struct assembly *as)
{
	if (!at_end_of_statement(as) && take_expression(as))
		complain(as, "V4 starts every program at address 0; begin with a jmp to this label");
	as->ended = true;
	as->looks_like_dec = true;
}

static const struct {
	const char *name;
	void (*assemble)(struct assembly *as);
} directives[] = {
	{ ".word", assemble_words },	{ ".byte", do_byte },
	{ ".ascii", do_ascii },		{ ".asciz", do_asciz },
	{ ".blkb", do_blkb },		{ ".blkw", do_blkw },
	{ ".even", do_even },		{ ".text", do_text },
	{ ".data", do_data },		{ ".bss", do_bss },
	{ ".shared", do_shared },	{ ".globl", do_globl },
	{ ".title", do_title },		{ ".end", do_end },
};

/* False if @name, which has just been taken, is no directive. */
bool assemble_directive(struct assembly *as, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(directives); i++) {
		if (!strcasecmp(directives[i].name, name)) {
			directives[i].assemble(as);
			return true;
		}
	}
	return false;
}

void complain_of_directive(struct assembly *as, const char *name)
{
	struct buffer known = {};

	for (size_t i = 0; i < ARRAY_SIZE(directives); i++)
		buffer_add_word(&known, "%s", directives[i].name);
	complain(as, "there is no directive '%s'; there are %s", name, known.chars);
	buffer_free(&known);
}
