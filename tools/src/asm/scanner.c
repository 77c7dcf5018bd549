// SPDX-License-Identifier: GPL-2.0
/* Stepping through a line of assembler. */
#include <ctype.h>

#include "assembly.h"

/* Only a line's first mistake is kept, as it usually causes the others. */
static __printf(2, 0) void keep_first(struct mistake *mistake, const char *format, va_list args)
{
	if (!*mistake->text)
		vsnprintf(mistake->text, sizeof(mistake->text), format, args);
}

void complain(struct assembly *as, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	keep_first(&as->mistake, format, args);
	va_end(args);
}

void doubt(struct assembly *as, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	keep_first(&as->doubt, format, args);
	va_end(args);
}

/* What the old assemblers have, and this one has not. */
static const char *advice_on_sign(const char *text)
{
	static const struct {
		const char *sign;
		const char *advice;
	} signs[] = {
		{ "^C", "^C is MACRO-11's complement; write ~" },
		{ "^D", "^D is MACRO-11's decimal; write a point after the number, as in 10." },
		{ "^O", "^O is MACRO-11's octal; leave it out, as numbers are octal" },
		{ "^B", "^B is MACRO-11's binary; write the number in octal" },
		{ "^X", "^X is MACRO-11's hex; write 0x" },
		{ "^R", "^R is MACRO-11's RAD50; write the word as a number" },
		{ "^F", "^F is MACRO-11's floating point; write the word as a number" },
		{ "^", "^ gives a value a type in V4's as; write just what is before it" },
		{ "\\<", "\\< shifts in V4's as; multiply by a power of two" },
		{ "\\>", "\\> shifts in V4's as; divide by a power of two" },
		{ "<<", "there is no shift; multiply by a power of two" },
		{ ">>", "there is no shift; divide by a power of two" },
		{ "%", "% is a remainder in V4's as; write the value, or use & for a power of two" },
		{ ":", ":: is MACRO-11's global label; there is no linker, so write one :" },
		{ "=", "== is MACRO-11's global value; there is no linker, so write one =" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(signs); i++)
		if (!strncasecmp(text, signs[i].sign, strlen(signs[i].sign)))
			return signs[i].advice;
	return NULL;
}

static bool is_doubled(const struct assembly *as)
{
	return as->at > as->line && as->at[-1] == as->at[0];
}

void complain_of_next(struct assembly *as, const char *wanted)
{
	if (at_end_of_statement(as))
		complain(as, "%s is missing", wanted);
	else if (peek(as) && strchr(as->dialect == DIALECT_UNIX ? "#@" : "$*", peek(as)))
		complain(as, "'%c' belongs to the other notation: %s", peek(as),
			 "write a file with $, * and / for comments, or else with #, @ and ;");
	else if (advice_on_sign(as->at) && (!strchr(":=", *as->at) || is_doubled(as)))
		complain(as, "%s", advice_on_sign(as->at));
	else
		complain(as, "expected %s, not '%.20s'", wanted, as->at);
}

/* The next character that is no space. */
char peek(struct assembly *as)
{
	as->at += strspn(as->at, " \t");
	return *as->at;
}

/* Step past @text, if that comes next. */
bool take(struct assembly *as, const char *text)
{
	peek(as);
	if (strncmp(as->at, text, strlen(text)))
		return false;
	as->at += strlen(text);
	return true;
}

static bool is_in_word(const struct assembly *as, char c)
{
	return isalnum((u8)c) || c == '_' || c == '.' || (c == '$' && as->dialect == DIALECT_DEC);
}

/* Take a name or a number, if one comes next. DEC's notation does not tell the cases apart. */
bool take_word(struct assembly *as, char word[MAX_NAME])
{
	size_t length = 0;

	if (peek(as) == '$')
		return false;
	for (; is_in_word(as, *as->at); as->at++) {
		if (length == MAX_NAME - 1)
			complain(as, "a name has at most %d characters", MAX_NAME - 1);
		else
			word[length++] = as->dialect == DIALECT_DEC ? tolower((u8)*as->at) : *as->at;
	}
	word[length] = '\0';
	return length;
}

bool at_end_of_statement(struct assembly *as)
{
	char next = peek(as);

	return !next || next == ';' || (next == '/' && as->dialect == DIALECT_UNIX);
}
