// SPDX-License-Identifier: GPL-2.0
/* A line is labels and statements, and perhaps a comment. */
#include <ctype.h>

#include "assembly.h"
#include "lib/words.h"

/* What follows "NAME =". @reg is the register of that name, or -1. */
static void assign(struct assembly *as, const char *name, int reg)
{
	int value;

	/* DEC's programs begin by naming the registers, as R0=%0. */
	if (reg >= 0) {
		if (take_register(as) != reg)
			complain(as, "'%s' is the name of a register", name);
		return;
	}
	if (!strcmp(name, ".."))
		complain_of_foreign(as, name);
	value = take_expression(as);
	if (strcmp(name, ".")) {
		define_symbol(as, name, value);
		symbol_get(&as->constants, name)->value = value;
	} else if (value < (int)here(as)) {
		complain(as, "'.' cannot move back");
	} else {
		emit_zeros(as, value - here(as));
	}
}

static void complain_of_unknown(struct assembly *as, const char *name)
{
	struct suggestion nearest = { name };

	/* A suggestion takes long to find, so only one that will be shown is looked for. */
	if (as->has_said_enough)
		complain(as, "'%s' is unknown", name);
	if (*as->mistake.text || complain_of_foreign(as, name))
		return;
	for (const struct instruction *each = instructions; each->name; each++)
		suggestion_consider(&nearest, each->name);
	if (*name == '.')
		complain_of_directive(as, name);
	else if (suggestion_is_close(&nearest))
		complain(as, "'%s' is no instruction and no label; did you mean '%s'?", name,
			 nearest.best);
	else
		complain(as, "'%s' is no instruction of the PDP-11/45, and no label; %s", name,
			 "a label is defined with a colon after it");
}

/* Words of data need no directive. */
static void assemble_data(struct assembly *as, const char *first)
{
	bool is_name = *first && !isdigit((u8)*first) && strcmp(first, ".");

	if (is_name && as->is_last_pass && !symbol_find(&as->symbols, first))
		complain_of_unknown(as, first);
	if (as->dialect == DIALECT_UNIX && take(as, "<"))
		assemble_string(as, '>');
	else
		assemble_words(as);
}

static void assemble_statement(struct assembly *as)
{
	while (!at_end_of_statement(as)) {
		const char *start = as->at;
		int reg = take_register(as);
		char name[MAX_NAME] = "";

		as->at = start;
		if (take_word(as, name) && reg < 0 && take(as, ":")) {
			define_label(as, name);
			continue;
		}
		if (*name && take(as, "=")) {
			assign(as, name, reg);
		} else if (!assemble_instruction(as, name) && !assemble_directive(as, name)) {
			as->at = start;
			assemble_data(as, name);
		}
		return;
	}
}

/* As in "mov #1,r0; inc r0", where one # has made all of the file DEC's. */
static void doubt_comment(struct assembly *as)
{
	const char *comment = as->at;
	char name[MAX_NAME];

	if (take(as, ";") && take_word(as, name) && could_be_instruction(as, name))
		doubt(as, "'%.30s' is a comment, as this file is in DEC's notation; %s", comment,
		      "a statement needs a line of its own");
	as->at = comment;
}

/* This leaves any mistake in @as. */
void assemble_line(struct assembly *as, const char *line)
{
	bool is_comment;

	as->line = line;
	as->at = line;
	as->mistake = (struct mistake){};
	as->doubt = (struct mistake){};
	is_comment = peek(as) == ';';
	as->looks_like_dec |= is_comment;
	do
		assemble_statement(as);
	while (as->dialect == DIALECT_UNIX && take(as, ";"));
	if (!at_end_of_statement(as))
		complain_of_next(as, "the end of the statement");
	else if (as->dialect == DIALECT_DEC && !is_comment && as->is_last_pass && !*as->mistake.text)
		doubt_comment(as);
}
