// SPDX-License-Identifier: GPL-2.0
#include "notation.h"

#define KB	(1ULL << 10)
#define MB	(1ULL << 20)

const char *const notation_names[] = { "decimal", "KB", "MB", "hex", "binary", NULL };

/* The bits that it takes to write @value; 0 takes none. */
int bit_width(u64 value)
{
	return value ? 64 - __builtin_clzll(value) : 0;
}

static void write_binary(char *text, u64 value)
{
	int bits = value ? bit_width(value) : 1;

	text = stpcpy(text, "0b");
	while (bits--)
		*text++ = '0' + (value >> bits & 1);
	*text = '\0';
}

/* What is no whole number of MB is in KB, and what is none of those stays plain. */
static void write_number(char *text, enum notation notation, u64 value)
{
	if (notation == NOTATION_BINARY)
		write_binary(text, value);
	else if (notation == NOTATION_HEX)
		sprintf(text, "0x%llx", value);
	else if (notation == NOTATION_OCTAL)
		sprintf(text, "0%llo", value);
	else if (notation == NOTATION_MB && value && !(value % MB))
		sprintf(text, "%lluMB", value / MB);
	else if (notation != NOTATION_DECIMAL && value && !(value % KB))
		sprintf(text, "%lluKB", value / KB);
	else
		sprintf(text, "%llu", value);
}

struct numeral spell(enum notation notation, u64 value)
{
	struct numeral numeral;

	write_number(numeral.text, notation, value);
	return numeral;
}

struct numeral spell_signed(enum notation notation, s64 value)
{
	struct numeral numeral = { "-" };

	write_number(numeral.text + (value < 0), notation, value < 0 ? -(u64)value : value);
	return numeral;
}

/* SIZE@ADDRESS */
struct numeral spell_extent(enum notation sizes, enum notation addresses,
			    struct v4mem_extent extent)
{
	struct numeral numeral = spell(sizes, extent.size);

	write_number(stpcpy(strchr(numeral.text, '\0'), "@"), addresses, extent.address);
	return numeral;
}

/* The one that somebody who wrote @number would expect. */
enum notation notation_of(const struct number *number)
{
	if (number->base == 16)
		return NOTATION_HEX;
	if (number->base == 2)
		return NOTATION_BINARY;
	if (!number->shift)
		return NOTATION_DECIMAL;
	return 1ULL << number->shift == KB ? NOTATION_KB : NOTATION_MB;
}
