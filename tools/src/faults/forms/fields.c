// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "fields.h"

#define BETWEEN_WORDS	" \t,;|\"'()[]"
#define NUMBERS_OF_DATA	3		/* a title does not have so many in a row */

/* Words are parted by any separators and quotes. False at the end, or at a comment. */
bool next_field(const char **rest, struct field *word)
{
	word->text = *rest + strspn(*rest, BETWEEN_WORDS);
	word->length = strcspn(word->text, BETWEEN_WORDS);
	if (!word->length || *word->text == '#')
		return false;
	*rest = word->text + word->length;
	return true;
}

size_t count_fields(const char *line)
{
	struct field word;
	size_t count = 0;

	while (next_field(&line, &word))
		count++;
	return count;
}

static struct field trimmed(const char *start, const char *end)
{
	while (start < end && strchr(" \t\"", *start))
		start++;
	while (start < end && strchr(" \t\"", end[-1]))
		end--;
	return (struct field){ start, end - start };
}

/* Cells are as in CSV, and may be empty. Where spaces part them, a run of those counts once. */
bool next_cell(const char **rest, char separator, struct field *cell)
{
	const char *start = *rest, *end;
	bool is_quoted = false;

	if (start && separator == ' ')
		start += strspn(start, " \t");
	if (!start || (separator == ' ' && !*start))
		return false;
	for (end = start; *end && (is_quoted || *end != separator); end++)
		is_quoted ^= *end == '"';
	*cell = trimmed(start, end);
	*rest = *end ? end + 1 : NULL;
	return true;
}

/* Or a comment, or a spreadsheet's empty row. */
bool is_blank(const char *line)
{
	struct field word;

	if (next_field(&line, &word))
		return false;
	/* After a comma, it is more likely a spreadsheet's #N/A. */
	return !word.length || !memchr(line, ',', word.text - line);
}

static bool is_prose(struct field word)
{
	const u8 *letters = (const u8 *)word.text;

	if (word.length < 2 || field_is_hex(word))
		return false;
	return !isdigit(letters[0]) && !isdigit(letters[1]) && !strchr("*.", letters[1]);
}

bool could_be_title(const char *line)
{
	size_t numbers_in_a_row = 0;
	bool has_prose = false;
	struct field word;

	while (numbers_in_a_row < NUMBERS_OF_DATA && next_field(&line, &word)) {
		numbers_in_a_row = field_is_decimal(word) ? numbers_in_a_row + 1 : 0;
		has_prose |= is_prose(word);
	}
	return has_prose && numbers_in_a_row < NUMBERS_OF_DATA;
}

/* In either case. */
bool field_is(struct field field, const char *word)
{
	return !strncasecmp(field.text, word, field.length) && !word[field.length];
}

bool field_is_one_of(struct field field, const char *const *words)
{
	while (*words && !field_is(field, *words))
		words++;
	return *words;
}

bool field_is_decimal(struct field field)
{
	return field.length && strspn(field.text, DIGITS) >= field.length;
}

bool field_has_0x(struct field field)
{
	return field.length > 2 && field.text[0] == '0' && tolower((u8)field.text[1]) == 'x';
}

/* With 0x, or without. */
bool field_is_hex(struct field field)
{
	size_t at = field_has_0x(field) ? 2 : 0;

	while (at < field.length && isxdigit((u8)field.text[at]))
		at++;
	return field.length && at == field.length;
}

/* False if it is no number in that base, or is too large. */
bool field_number(struct field field, unsigned int base, u64 *number)
{
	*number = 0;
	for (size_t at = base == 16 && field_has_0x(field) ? 2 : 0; at < field.length; at++) {
		int letter = tolower((u8)field.text[at]);
		unsigned int digit = isdigit(letter) ? letter - '0' : letter - 'a' + 10;

		if (!isxdigit(letter) || digit >= base || __builtin_mul_overflow(*number, base, number) ||
		    __builtin_add_overflow(*number, digit, number))
			return false;
	}
	return field.length;
}

/* Whether a column under this heading has pages, and not addresses. */
bool heads_pages(struct field heading)
{
	static const char *const words[] = {
		"page", "pages", "vpn", "block", "key", "id", "name", "reference", "references", NULL
	};

	return field_is_one_of(heading, words);
}
