// SPDX-License-Identifier: GPL-2.0
/* Numbers, symbols and labels. As in the old assemblers, no operator binds before another. */
#include <ctype.h>

#include "assembly.h"

#define MAX_BRACKETS	32
#define LARGEST_STEP	INT32_MAX	/* on the way to a value, so that no product can overflow */

/* A label that may be used again has a count added to its name. */
struct key {
	char text[MAX_NAME + 16];
};

static struct key numbered(const char *name, size_t length, u32 count)
{
	struct key key;

	snprintf(key.text, sizeof(key.text), "%.*s %u", (int)length, name, count);
	return key;
}

static bool is_dollar_label(const char *word)
{
	return isdigit((u8)*word) && !strcmp(word + strspn(word, "0123456789"), "$");
}

static void define(struct assembly *as, const char *key, const char *name, int value)
{
	struct symbol *symbol = symbol_get(&as->symbols, key);

	if (symbol->size == as->pass) {
		complain(as, "'%s' is defined twice", name);
		return;
	}
	/* After a mistake the labels may well have moved, which says nothing new. */
	if ((s64)symbol->value != value && !as->has_failed)
		complain(as, "the value of '%s' depends on itself, or on names that come later", name);
	symbol->value = value;
	symbol->size = as->pass;
}

void define_symbol(struct assembly *as, const char *name, int value)
{
	if (isdigit((u8)*name))
		complain(as, "'%s' cannot be a name, as it starts with a digit", name);
	else
		define(as, name, name, value);
}

void define_label(struct assembly *as, const char *name)
{
	if (isdigit((u8)name[0]) && !name[1]) {
		define(as, numbered(name, 1, as->digit_labels[*name - '0']++).text, name, here(as));
	} else if (is_dollar_label(name)) {
		define(as, numbered(name, strlen(name), as->named_labels).text, name, here(as));
	} else {
		define_symbol(as, name, here(as));
		as->named_labels++;
	}
}

static s64 look_up(struct assembly *as, const char *key, const char *name)
{
	const struct symbol *symbol = symbol_find(&as->symbols, key);

	if (!symbol && as->is_last_pass)
		complain(as, "'%s' is not defined", name);
	return symbol ? symbol->value : 0;
}

static s64 number_value(struct assembly *as, const char *word)
{
	bool decimal = word[strlen(word) - 1] == '.';
	int base = decimal ? 10 : !strncasecmp(word, "0x", 2) ? 16 : 8;
	char *end;
	u64 value = strtoull(word, &end, base);

	if (base == 8 && !word[strspn(word, "0123456789")] && *end)
		complain(as, "%s is not octal; for decimal, write '%s.'", word, word);
	else if (strcmp(end, decimal ? "." : ""))
		complain(as, "'%s' is not a number", word);
	else if (value > UINT16_MAX)
		complain(as, "%s does not fit in 16 bits", word);
	return value & UINT16_MAX;
}

static s64 word_value(struct assembly *as, const char *word)
{
	if (!strcmp(word, "."))
		return here(as);
	if (!isdigit((u8)*word))
		return look_up(as, word, word);
	if (is_dollar_label(word))
		return look_up(as, numbered(word, strlen(word), as->named_labels).text, word);
	if (!strcmp(word + 1, "f"))
		return look_up(as, numbered(word, 1, as->digit_labels[*word - '0']).text, word);
	if (!strcmp(word + 1, "b"))
		return look_up(as, numbered(word, 1, as->digit_labels[*word - '0'] - 1).text, word);
	return number_value(as, word);
}

/* One character of a string or a constant. Only UNIX's notation has escapes. */
u8 take_character(struct assembly *as)
{
	static const char escapes[] = "ntr0e\\>\"'", meanings[] = "\n\t\r\0\004\\>\"'";
	const char *escape;

	if (!*as->at) {
		complain(as, "the line ends where a character should be");
		return 0;
	}
	if (*as->at != '\\' || as->dialect == DIALECT_DEC)
		return *as->at++;
	as->at++;
	escape = *as->at ? strchr(escapes, *as->at) : NULL;
	if (!escape) {
		complain(as, "after a backslash must come one of: %s", escapes);
		return 0;
	}
	as->at++;
	return meanings[escape - escapes];
}

/* A word may be meant with a sign or without one. */
static int fitted(struct assembly *as, s64 value)
{
	if (value >= INT16_MIN && value <= UINT16_MAX)
		return value;
	complain(as, "this comes to %lld., which does not fit in 16 bits", value);
	return 0;
}

static s64 expression(struct assembly *as, int depth);

static s64 term(struct assembly *as, int depth)
{
	bool is_dec = as->dialect == DIALECT_DEC;
	char word[MAX_NAME];
	s64 value;

	if (depth > MAX_BRACKETS) {
		complain(as, "this expression is nested too deeply");
		return 0;
	}
	if (take(as, "-"))
		return -term(as, depth + 1);
	if (take(as, "+"))
		return term(as, depth + 1);
	if (take(as, "~") || (!is_dec && take(as, "!")))
		return (s16)~fitted(as, term(as, depth + 1));
	if (take(as, "'"))
		return take_character(as);
	if (take(as, "\"")) {
		value = take_character(as);
		return value | take_character(as) << 8;
	}
	if (take(as, is_dec ? "<" : "[")) {
		value = expression(as, depth + 1);
		if (!take(as, is_dec ? ">" : "]"))
			complain_of_next(as, "a closing bracket");
		return value;
	}
	if (take_word(as, word))
		return word_value(as, word);
	complain_of_next(as, "a number or a name");
	return 0;
}

static s64 quotient(struct assembly *as, s64 dividend, s64 divisor)
{
	if (!divisor)
		complain(as, "this divides by zero");
	return divisor ? dividend / divisor : 0;
}

static s64 expression(struct assembly *as, int depth)
{
	bool is_dec = as->dialect == DIALECT_DEC;
	s64 value = term(as, depth);

	for (;;) {
		if (llabs(value) > LARGEST_STEP)
			value = fitted(as, value);
		if (!is_dec && as->at[0] == '/' && isdigit((u8)as->at[1]))
			doubt(as, "'%.12s' is a comment in UNIX's notation; to divide, write \\/", as->at);
		if (take(as, "+"))
			value += term(as, depth);
		else if (take(as, "-"))
			value -= term(as, depth);
		else if (take(as, "*"))
			value *= term(as, depth);
		else if (take(as, is_dec ? "/" : "\\/"))
			value = quotient(as, value, term(as, depth));
		else if (take(as, "&"))
			value &= term(as, depth);
		else if (take(as, is_dec ? "!" : "|"))
			value |= term(as, depth);
		else
			return value;
	}
}

int take_expression(struct assembly *as)
{
	return fitted(as, expression(as, 0));
}
