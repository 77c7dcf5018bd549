// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "numbers.h"
#include "reals.h"
#include "words.h"

#define LONGEST_REAL	40
#define LARGEST_REAL	1e18
#define MOST_DECIMALS	20

static const struct {
	struct time_unit unit;
	const char *spellings[7];
} time_units[] = {
	{ { "ns", 1 }, { "ns", "nsec", "nanosecond", "nanoseconds" } },
	{ { "us", 1e3 }, { "us", "\u00b5s", "\u03bcs", "usec", "microsecond", "microseconds" } },
	{ { "ms", 1e6 }, { "ms", "msec", "millisecond", "milliseconds" } },
	{ { "s", 1e9 }, { "s", "sec", "second", "seconds" } },
};

const struct time_unit *const default_time_unit = &time_units[0].unit;

const struct time_unit *find_time_unit(const char *text, size_t length)
{
	char *word = duplicate_part(text, length);
	const struct time_unit *found = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(time_units); i++)
		if (find_word(time_units[i].spellings, word) >= 0)
			found = &time_units[i].unit;
	free(word);
	return found;
}

/* As in 8,000,000, but not in 0,125. */
static bool parts_thousands(const char *start, const char *comma)
{
	return *comma == ',' && *start != '0' && comma > start && strspn(comma + 1, DIGITS) == 3;
}

/* Such as 8,000, 0.5 or 1e-6. Return what follows it, or NULL. */
static const char *read_decimal(const char *text, double *value)
{
	char plain[LONGEST_REAL + 1], *end;
	const char *at = text;
	size_t length = 0;

	for (; length < LONGEST_REAL && (isdigit((u8)*at) || parts_thousands(text, at)); at++)
		if (*at != ',')
			plain[length++] = *at;
	snprintf(plain + length, sizeof(plain) - length, "%.*s", (int)strspn(at, DIGITS ".eE+-"), at);
	if (!isdigit((u8)*plain) && *plain != '.')
		return NULL;
	*value = strtod(plain, &end);
	return end == plain ? NULL : at + (end - plain - length);
}

/* What follows the ^ of 10^-6. */
static const char *read_exponent(const char *text, double *value)
{
	const char *digits = text + (*text == '-');
	size_t length = strspn(digits, DIGITS);
	double power = 1;

	if (!length || length > 2)
		return NULL;
	for (int left = atoi(digits); left; left--)
		power *= *value;
	*value = *text == '-' ? 1 / power : power;
	return digits + length;
}

static const char *read_power(const char *text, double *value)
{
	text = read_decimal(text, value);
	return text && *text == '^' ? read_exponent(text + 1, value) : text;
}

/* One of those, or a fraction of two. Return what follows it and any spaces, or NULL. */
static const char *read_real(const char *text, double *value)
{
	double divisor = 1;

	text = read_power(text, value);
	if (text && *text == '/')
		text = read_power(text + 1, &divisor);
	if (!text || !divisor)
		return NULL;
	*value /= divisor;
	return *value <= LARGEST_REAL ? text + strspn(text, " ") : NULL;
}

bool parse_duration(const char *text, struct duration *duration)
{
	const char *unit = read_real(text, &duration->count);

	if (!unit)
		return false;
	duration->unit = find_time_unit(unit, strlen(unit));
	return duration->unit || !*unit;
}

/* From 0 to 1. */
bool parse_chance(const char *text, double *chance)
{
	const char *rest = read_real(text, chance);

	if (!rest || (*rest && strcmp(rest, "%")))
		return false;
	if (*rest)
		*chance /= 100;
	return *chance <= 1;
}

/* One that was written with no unit is in @unit already. */
double duration_in(struct duration duration, const struct time_unit *unit)
{
	if (!duration.unit)
		return duration.count;
	return duration.count * duration.unit->nanoseconds / unit->nanoseconds;
}

/*
 * With no zeros at the end. A half is rounded up, though binary may have left it just below.
 * Past three decimals, only the digits that a double is sure of are given.
 */
struct numeral spell_real(double value, int decimals)
{
	struct numeral numeral;
	int length;

	for (double rest = value; rest >= 1000 && decimals > 3; rest /= 10)
		decimals--;
	length = snprintf(numeral.text, sizeof(numeral.text), "%.*f", decimals,
			  value < 1e9 ? value * (1 + 1e-14) : value);
	while (numeral.text[length - 1] == '0')
		length--;
	numeral.text[length - (numeral.text[length - 1] == '.')] = '\0';
	return numeral;
}

/* To three decimals; or for a small one, to three digits that are not zeros. */
struct numeral spell_percent(double chance)
{
	struct numeral numeral;
	int decimals = 3;

	for (double percent = 100 * chance; percent > 0 && percent < 0.1 && decimals < MOST_DECIMALS; percent *= 10)
		decimals++;
	numeral = spell_real(100 * chance, decimals);
	strcat(numeral.text, "%");
	return numeral;
}
