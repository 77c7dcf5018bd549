// SPDX-License-Identifier: GPL-2.0
/*
 * Marking by value. A result has one spelling, so it leads the way: each of its words,
 * signs and numbers must come next in the answer, spelt in any way that means the same.
 */
#include <ctype.h>

#include "answer.h"
#include "lib/numbers.h"

#define SEPARATORS	" ,"
#define PUNCTUATION	"@:=/,"
#define LONGEST_NUMBER	80

static const char *skip_spaces(const char *text)
{
	return text + strspn(text, " ");
}

/* Whether a number of the answer could end here, given what follows it in the result. */
static bool could_end(const char *answer, char follower)
{
	if (follower && follower != ' ')
		return *skip_spaces(answer) == follower;
	return !*answer || strchr(SEPARATORS, *answer);
}

static bool has_digits_in(const char *text, size_t length, unsigned int base, u64 value)
{
	const char *digits = base == 2 ? "01" : base == 8 ? "01234567" :
			     base == 10 ? "0123456789" : HEX_DIGITS;
	char number[LONGEST_NUMBER + 1];

	if (strspn(text, digits) < length)
		return false;
	sprintf(number, "%.*s", (int)length, text);
	errno = 0;
	return strtoull(number, NULL, base) == value && !errno;
}

/*
 * Only the value tells whether "100,500" is one number or two, and whether "30 B" has a
 * unit. So try every place where the number could end. Return that place, or NULL.
 *
 * Bare digits will do in the base and the unit that the result is printed in, so zeros may pad them.
 */
static const char *match_number(const char *answer, const struct number *wanted, char follower)
{
	u64 value;

	answer += *answer == '+';
	for (size_t length = strnlen(answer, LONGEST_NUMBER); length; length--) {
		if (!could_end(answer + length, follower))
			continue;
		if (!parse_number(answer, length, &value) && value == wanted->value)
			return answer + length;
		if (has_digits_in(answer, length, wanted->base, wanted->value) ||
		    has_digits_in(answer, length, wanted->base, wanted->value >> wanted->shift))
			return answer + length;
	}
	return NULL;
}

/* As a result spells one. The digits in a name, such as J1 or 2nd, are no number. */
static bool is_number(const char *part, size_t length, struct number *number)
{
	return !parse_written_number(part, length, number) &&
	       (number->shift ? number->is_bytes : !number->is_bytes);
}

/* These words of a result are no names. */
static bool is_keyword(const char *part)
{
	return !strncmp(part, "ok ", strlen("ok ")) || !strncmp(part, "waiting", strlen("waiting"));
}

/* A part is what stands between the punctuation of an item. */
static const char *match_part(const char *answer, const char **result, bool minds_case)
{
	size_t length = strcspn(*result, PUNCTUATION " "), sign = **result == '-';
	struct number wanted;

	if (is_number(*result + sign, length - sign, &wanted)) {
		*result += length;
		return sign && *answer != '-' ? NULL : match_number(answer + sign, &wanted, **result);
	}
	if (minds_case && !is_keyword(*result) ? strncmp(answer, *result, length) :
						 strncasecmp(answer, *result, length))
		return NULL;
	*result += length;
	return answer + length;
}

/* Match one word of the result, such as "A:20@0". Return where the answer goes on, or NULL. */
static const char *match_item(const char *answer, const char *item, bool minds_case)
{
	for (;;) {
		answer = match_part(answer, &item, minds_case);
		if (!answer || !could_end(answer, *item))
			return NULL;
		if (!*item || *item == ' ')
			return answer + strspn(answer, SEPARATORS);
		answer = skip_spaces(skip_spaces(answer) + 1);
		item++;
	}
}

static const char *next_item(const char *item)
{
	return skip_spaces(strchrnul(item, ' '));
}

static bool matches_in_order(const char *answer, const char *result, bool minds_case)
{
	for (; answer && *result; result = next_item(result))
		answer = match_item(answer, result, minds_case);
	return answer && !*answer;
}

static bool has_name_of(const char *answer, const char *field)
{
	size_t length = strcspn(field, "= ");

	return !strncasecmp(answer, field, length) && !isalnum((u8)answer[length]);
}

/* Fields of one name, such as the swapper's victims, must keep their order. */
static bool matches_in_any_order(const char *answer, const char *result)
{
	char *unmatched = duplicate(result), *first = unmatched;
	bool right;

	while (answer && *answer && *first) {
		char *field = first;

		while (*field && !has_name_of(answer, field))
			field = (char *)next_item(field);
		answer = *field ? match_item(answer, field, false) : NULL;
		memset(field, ' ', strcspn(field, " "));
		first += strspn(first, " ");
	}
	right = answer && !*answer && !*first;
	free(unmatched);
	return right;
}

static bool has_same_bits(const char *answer, const char *result)
{
	for (; *result && *answer == *result; result++)
		answer += 1 + strspn(answer + 1, SEPARATORS);
	return !*answer && !*result;
}

/* A fault may be called a miss. */
static bool has_same_outcomes(const char *answer, const char *result)
{
	for (; *result && *answer; result++) {
		int letter = toupper((u8)*answer);

		if ((letter == 'M' ? 'F' : letter) != *result)
			return false;
		answer += 1 + strspn(answer + 1, SEPARATORS);
	}
	return !*answer && !*result;
}

/* To the result's three decimals. A number alone is in the result's unit. */
static bool is_same_time(const char *answer, const char *result)
{
	struct duration given, right;

	return parse_duration(answer, &given) && parse_duration(result, &right) &&
	       (right.unit || !given.unit) && !strcmp(spell_real(duration_in(given, right.unit), 3).text,
		       spell_real(right.count, 3).text);
}

/* As far as the result has decimals. */
static bool is_same_chance(const char *answer, const char *result)
{
	double given;

	return parse_chance(answer, &given) && !strcmp(spell_percent(given).text, result);
}

/* Also as ls writes them, with dashes for those that are missing. */
static bool has_same_rights(const char *answer, const char *result)
{
	if (result[strspn(result, RIGHTS_LETTERS)] || answer[strspn(answer, RIGHTS_CHARACTERS SEPARATORS)])
		return false;
	for (const char *letter = RIGHTS_LETTERS; *letter; letter++)
		if (!strchr(result, *letter) != (!strchr(answer, *letter) && !strchr(answer, toupper(*letter))))
			return false;
	return true;
}

/* Both have single spaces between their words. */
bool answer_is_right(const char *answer, const char *result, enum result_form form)
{
	if (form == RESULT_IN_CASE)
		return matches_in_order(answer, result, true);
	if (!strcasecmp(answer, result))
		return true;
	if (form == RESULT_BITS)
		return has_same_bits(answer, result);
	if (form == RESULT_OUTCOMES)
		return has_same_outcomes(answer, result);
	if (form == RESULT_TIME)
		return strchr(result, '%') ? is_same_chance(answer, result) : is_same_time(answer, result);
	if (form == RESULT_RIGHTS)
		return has_same_rights(answer, result);
	if (form == RESULT_COUNTS && strchr(result, '='))
		return matches_in_any_order(answer, result) ||
		       (!strchr(result, ' ') && matches_in_order(answer, strchr(result, '=') + 1, false));
	if (form == RESULT_FIELDS || !strncmp(result, "abort ", strlen("abort ")))
		return matches_in_any_order(answer, result);
	return matches_in_order(answer, result, false);
}
