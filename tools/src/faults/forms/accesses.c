// SPDX-License-Identifier: GPL-2.0
/* The forms that have one access on each line, and nothing else. */
#include <ctype.h>

#include "forms.h"

#define SHORT_NUMBER	3		/* digits; as addresses, all such would lie in one page */
#define LONG_NUMBER	5		/* digits; a column of pages or counts seldom has so many */

/* The words for each enum access_kind. */
struct access_words {
	const char *of_kind[3][6];
};

static const struct access_words r_and_w = { { { "r", "read" }, { "w", "write" }, { "i", "f", "fetch" } } };
static const struct access_words l_and_s = { { { "l", "load" }, { "s", "m", "store", "modify" }, { "i" } } };
static const struct access_words dinero_labels = { { { "0" }, { "1" }, { "2" } } };

static bool parse_kind(struct field word, const struct access_words *words, struct access *access)
{
	for (access->kind = ACCESS_READ; access->kind <= ACCESS_FETCH; access->kind++)
		if (field_is_one_of(word, words->of_kind[access->kind]))
			return true;
	return false;
}

/* "R A" is more likely about a page that is called A. */
static bool parse_address(struct field word, struct access *access)
{
	access->address = word;
	access->is_typical = word.length > SHORT_NUMBER || isdigit((u8)*word.text);
	access->has_more = false;
	return field_is_hex(word);
}

/* The kind and the address, and then perhaps a size, a time or the like. */
static bool parse_kind_first(const char *line, const struct access_words *words, struct access *access)
{
	struct field word;

	if (!next_field(&line, &word) || !parse_kind(word, words, access) ||
	    !next_field(&line, &word) || !parse_address(word, access))
		return false;
	while (next_field(&line, &word)) {
		if (!field_is_decimal(word))
			return false;
		access->has_more = true;
		access->is_typical &= field_has_0x(access->address) ||
				      access->address.length > max_t(size_t, word.length, SHORT_NUMBER);
	}
	return true;
}

bool parse_address_and_letter(const char *line, struct access *access)
{
	struct field word;

	if (parse_kind_first(line, &r_and_w, access))
		return true;
	return next_field(&line, &word) && parse_address(word, access) && next_field(&line, &word) &&
	       parse_kind(word, &r_and_w, access) && !next_field(&line, &word);
}

bool parse_load_or_store(const char *line, struct access *access)
{
	return parse_kind_first(line, &l_and_s, access);
}

/* People add what they like to Pin's tool, so anything may follow the address. */
bool parse_pin(const char *line, struct access *access)
{
	struct field instruction, word;

	if (!next_field(&line, &instruction) || instruction.text[--instruction.length] != ':')
		return false;
	return field_is_hex(instruction) && next_field(&line, &word) &&
	       parse_kind(word, &r_and_w, access) && next_field(&line, &word) &&
	       parse_address(word, access);
}

/* Its lines are only numbers, as those of a list or a table are. */
bool parse_dinero(const char *line, struct access *access)
{
	struct field *address = &access->address;

	if (!parse_kind_first(line, &dinero_labels, access))
		return false;
	if (field_is_decimal(*address))
		access->is_typical = address->length >= LONG_NUMBER && !access->has_more;
	else
		access->is_typical = address->length > SHORT_NUMBER;
	return true;
}

/* A list of pages may have 0x1f, 31 or a1, but it cannot have 001f. */
bool parse_lone_address(const char *line, struct access *access)
{
	struct field word, next;

	if (!next_field(&line, &word) || !parse_address(word, access) || next_field(&line, &next))
		return false;
	access->kind = ACCESS_READ;
	access->is_typical = word.length > SHORT_NUMBER && isdigit((u8)*word.text) &&
			     !field_is_decimal(word) && !field_has_0x(word);
	return true;
}

size_t title_of_accesses(const struct form *form, const struct head *head)
{
	struct access access;
	size_t lines = 0;

	while (lines < min_t(size_t, head->count, MAX_TITLE) &&
	       !form->parse(head->lines[lines], &access) && could_be_title(head->lines[lines]))
		lines++;
	return lines;
}

bool start_addresses(struct reading *reading, struct head *head)
{
	head->title = title_of_accesses(reading->form, head);
	expect_addresses(reading, 16);
	return true;
}

static bool is_headed_as_pages(const struct head *head)
{
	const char *heading = head->title ? head->lines[head->title - 1] : "";
	struct field first, second, third;

	return next_field(&heading, &first) && next_field(&heading, &second) &&
	       !next_field(&heading, &third) && (field_is(first, "page") || field_is(second, "page"));
}

static bool numbers_are_pages(const struct form *form, const struct head *head)
{
	size_t longest = is_headed_as_pages(head) ? SIZE_MAX : SHORT_NUMBER;
	struct access access;

	for (size_t i = head->title; i < head->count; i++)
		if (form->parse(head->lines[i], &access) &&
		    (access.address.length > longest || !field_is_decimal(access.address)))
			return false;
	return true;
}

/* As in an exercise's "5 R". Any option that is about addresses rules that out. */
bool start_addresses_or_pages(struct reading *reading, struct head *head)
{
	const struct trace_options *options = reading->options;

	head->title = title_of_accesses(reading->form, head);
	if (options->format || options->decimal || reading->trace->page_size ||
	    !numbers_are_pages(reading->form, head))
		expect_addresses(reading, 16);
	return true;
}

bool read_access(struct reading *reading, char *line)
{
	struct access access;

	if (reading->form->parse(line, &access))
		return add_access(reading, &access);
	return is_blank(line) || valgrind_message(line) ||
	       refuse_trace(reading, "'%.40s' is not of the form %s (%s); %s %s, or %s", line,
			    reading->form->name, reading->form->summary,
			    "put # before a line to leave it out, or else give", FORMAT_OPTION,
			    COLUMN_OPTION);
}
