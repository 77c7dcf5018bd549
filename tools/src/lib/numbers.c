// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "numbers.h"

#define GROUP 3		/* digits between commas */

static const char not_a_number[] = "is not a number";
static const char too_large[] = "is too large for 64 bits";

static const struct unit {
	const char *name;
	unsigned int shift;
	bool is_bytes;
} units[] = {
	{ "B", 0, true }, { "byte", 0, true }, { "bytes", 0, true },
	{ "K", 10 }, { "KB", 10, true }, { "KiB", 10, true },
	{ "M", 20 }, { "MB", 20, true }, { "MiB", 20, true },
	{ "G", 30 }, { "GB", 30, true }, { "GiB", 30, true },
	{ "TB", 40, true }, { "TiB", 40, true }, { "PB", 50, true }, { "PiB", 50, true },
	{ "T", 40 },
};

/* What is left to read. */
struct scanner {
	const char *at;
	const char *end;
	bool wrapped;
};

static const struct unit *find_unit(const char *text, size_t length)
{
	for (size_t i = 0; i < ARRAY_SIZE(units); i++)
		if (strlen(units[i].name) == length && !strncasecmp(units[i].name, text, length))
			return &units[i];
	return NULL;
}

bool is_unit(const char *text, size_t length)
{
	return find_unit(text, length);
}

static bool skip(struct scanner *scanner, char wanted)
{
	if (scanner->at == scanner->end || *scanner->at != wanted)
		return false;
	scanner->at++;
	return true;
}

/* Add the digits that come next to the end of @number, and count them. */
static size_t read_digits(struct scanner *scanner, unsigned int base, u64 *number)
{
	const char *start = scanner->at;

	for (; scanner->at < scanner->end && isxdigit((u8)*scanner->at); scanner->at++) {
		u8 c = *scanner->at;
		unsigned int digit = isdigit(c) ? c - '0' : tolower(c) - 'a' + 10;

		if (digit >= base)
			break;
		scanner->wrapped |= __builtin_mul_overflow(*number, base, number);
		scanner->wrapped |= __builtin_add_overflow(*number, digit, number);
	}
	return scanner->at - start;
}

static const char *read_decimal(struct scanner *scanner, u64 *number)
{
	size_t leading = read_digits(scanner, 10, number);

	if (!leading)
		return not_a_number;
	while (skip(scanner, ','))
		if (leading > GROUP || read_digits(scanner, 10, number) != GROUP)
			return "is not a number: its commas do not part groups of three digits";
	return NULL;
}

/* Such as the x of 0x40. A digit must follow, as 0b alone is no bytes. */
static bool skip_prefix(struct scanner *scanner, char letter)
{
	if (scanner->end - scanner->at < 2 || tolower((u8)scanner->at[0]) != letter ||
	    !isxdigit((u8)scanner->at[1]))
		return false;
	scanner->at++;
	return true;
}

/* As in C, 0x begins a number in hex, 0b one in binary, and 0 one in octal; so does 0o. */
static const char *read_whole(struct scanner *scanner, struct number *number)
{
	number->base = 10;
	if (!skip(scanner, '0'))
		return read_decimal(scanner, &number->value);
	if (skip_prefix(scanner, 'x'))
		number->base = 16;
	else if (skip_prefix(scanner, 'b'))
		number->base = 2;
	else if (skip_prefix(scanner, 'o'))
		number->base = 8;
	if (number->base != 10)
		return read_digits(scanner, number->base, &number->value) ? NULL : not_a_number;
	if (read_digits(scanner, 8, &number->value))
		number->base = 8;
	if (scanner->at < scanner->end && isdigit((u8)*scanner->at))
		return "is not a number: a leading zero means octal, which has no 8 or 9";
	return NULL;
}

/* What follows the ^ of 2^12. */
static const char *raise_to_power(struct scanner *scanner, u64 *number)
{
	u64 base = *number, exponent = 0;

	if (!read_digits(scanner, 10, &exponent) || base < 2)
		return not_a_number;
	for (*number = 1; exponent && !scanner->wrapped; exponent--)
		scanner->wrapped = __builtin_mul_overflow(*number, base, number);
	return NULL;
}

/* The fraction with these @count digits, times 2^@shift. False unless that is whole. */
static bool scale_fraction(const char *digits, size_t count, unsigned int shift, u64 *value)
{
	/* From the last digit to the first, as in long multiplication. */
	*value = 0;
	while (count--) {
		*value += (u64)(digits[count] - '0') << shift;
		if (*value % 10)
			return false;
		*value /= 10;
	}
	return true;
}

const char *parse_written_number(const char *text, size_t length, struct number *number)
{
	struct scanner scanner = { text, text + length };
	const char *problem, *fraction = NULL;
	size_t places = 0;
	u64 part;

	*number = (struct number){};
	problem = read_whole(&scanner, number);
	if (!problem && number->base == 10 && skip(&scanner, '^')) {
		problem = raise_to_power(&scanner, &number->value);
	} else if (!problem && number->base == 10 && skip(&scanner, '.')) {
		for (fraction = scanner.at; scanner.at < scanner.end && isdigit((u8)*scanner.at);)
			scanner.at++;
		places = scanner.at - fraction;
		problem = places ? NULL : not_a_number;
	}
	if (problem)
		return problem;
	if (scanner.at < scanner.end) {
		const struct unit *unit;

		while (skip(&scanner, ' '))
			;
		unit = find_unit(scanner.at, scanner.end - scanner.at);
		if (!unit)
			return not_a_number;
		number->shift = unit->shift;
		number->is_bytes = unit->is_bytes;
	}

	if (scanner.wrapped ||
	    __builtin_mul_overflow(number->value, 1ULL << number->shift, &number->value))
		return too_large;
	if (!scale_fraction(fraction, places, number->shift, &part))
		return "does not come to a whole number";
	number->value += part;
	return NULL;
}

/* Whether @text has a zero in front, which makes it octal and changes its value. */
bool looks_decimal(const char *text, const struct number *number)
{
	return number->base == 8 && isdigit((u8)text[1]) && number->value >> number->shift >= 8;
}

const char *parse_number(const char *text, size_t length, u64 *value)
{
	struct number number;
	const char *problem = parse_written_number(text, length, &number);

	*value = number.value;
	return problem;
}
