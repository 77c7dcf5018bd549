// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "lib/numbers.h"
#include "lib/utf8.h"
#include "punctuation.h"
#include "reference_string.h"

#define LETTERS		"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define MAX_NAMED_RANGE	65536
#define TOO_MANY	(1ULL << 60)

static __printf(2, 3) bool refuse(struct string_reader *reader, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	buffer_vadd(reader->error, format, args);
	va_end(args);
	return false;
}

/* Digits alone are decimal, whatever zeros they begin with. */
static bool read_number(const char *text, size_t length, bool is_address, u64 *number)
{
	struct number written;
	size_t digits = 0;

	for (*number = 0; digits < min(length, SAFE_DIGITS) && isdigit((u8)text[digits]); digits++)
		*number = *number * 10 + (text[digits] - '0');
	if (digits == length)
		return true;
	for (; *text == '0' && isdigit((u8)text[1]); text++)
		length--;
	if (parse_written_number(text, length, &written))
		return false;
	*number = written.value;
	return is_address || (!written.shift && !written.is_bytes);
}

static bool is_page_name(const char *text, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (!isalnum((u8)text[i]) && text[i] != '_' && isascii(text[i]))
			return false;
	return length && length < V4MEM_NAME_SIZE;
}

/* With a zero in front, its digits could not be spelt again from their number. */
static void read_name(const char *text, size_t length, struct page_word *word)
{
	size_t stem = length;

	while (isdigit((u8)text[stem - 1]))
		stem--;
	word->kind = WORD_NAME;
	if (length == 1 && isalpha((u8)*text)) {
		word->kind = WORD_LETTER;
		word->index = *text;
		length = 0;
	} else if (stem < length && (text[stem] != '0' || stem + 1 == length) &&
		   read_number(text + stem, length - stem, false, &word->index)) {
		word->kind = WORD_NUMBERED;
		length = stem;
	}
	sprintf(word->stem, "%.*s", (int)length, text);
}

static bool read_named_address(const struct string_reader *reader, const char *text, size_t length,
			       u64 *address)
{
	char *name = duplicate_part(text, length);
	const struct symbol *symbol = reader->values ? symbol_find(reader->values, name) : NULL;

	free(name);
	if (symbol)
		*address = symbol->value;
	return symbol;
}

static bool read_word(struct string_reader *reader, const char *text, size_t length,
		      struct page_word *word)
{
	bool is_number = isdigit((u8)*text);
	int last = tolower((u8)text[length - 1]);
	size_t bare = length;

	word->kind = WORD_NUMBER;
	word->stem[0] = '\0';
	word->write = last == '*' || (is_number && last == 'w');
	if (word->write || (is_number && last == 'r'))
		bare--;
	if (is_number && read_number(text, bare, !reader->names, &word->index))
		return true;
	if (!is_number && !reader->names && read_named_address(reader, text, bare, &word->index))
		return true;
	if (!is_number && reader->names && is_page_name(text, bare)) {
		read_name(text, bare, word);
		return true;
	}
	return refuse(reader, "'%.*s' is not %s", (int)min(length, 40U), text, reader->names ?
		      "a page; write one as 7, 0x1f or A, a write as 7w or A*, and a range as 1..9" :
		      "an address; write one as 100 or 0x64, and a write as 100w");
}

/* Where R and W may have been meant as read and write, string_doubt() says so. */
static void note_stem(struct string_reader *reader, int letter)
{
	reader->has_stem_r |= letter == 'R';
	reader->has_stem_w |= letter == 'W';
	reader->has_other_stem |= letter != 'R' && letter != 'W';
}

static u64 page_of(struct string_reader *reader, const struct page_word *word, u64 index)
{
	char name[2 * V4MEM_NAME_SIZE];

	if (word->kind == WORD_LETTER)
		sprintf(name, "%c", (int)index);
	else if (word->kind == WORD_NUMBERED)
		sprintf(name, "%s%llu", word->stem, index);
	else
		sprintf(name, "%s", word->stem);
	if (strlen(word->stem) > 1)
		reader->has_long_name = true;
	else if (word->kind != WORD_NAME)
		note_stem(reader, toupper((u8)*name));
	return FIRST_NAMED_PAGE + symbol_get(reader->names, name)->number;
}

/* @run is of indexes, for words like @word. */
static void add_run(struct string_reader *reader, const struct page_word *word, struct page_run run)
{
	/* Far past any limit, it stops short of wrapping around. */
	reader->count = min(reader->count, TOO_MANY) + min(run.count, TOO_MANY);
	if (word->kind == WORD_NUMBER) {
		reader->has_numbers = true;
		reader->add(reader, run);
		return;
	}
	for (u64 i = 0; i < run.count; i++)
		reader->add(reader, (struct page_run){
			.first = page_of(reader, word, run.first + i * run.step),
			.count = 1, .write = run.write,
		});
}

static bool are_alike(const struct page_word *a, const struct page_word *b)
{
	if (a->kind == WORD_LETTER && b->kind == WORD_LETTER)
		return !isupper(a->index) == !isupper(b->index);
	return a->kind == b->kind && a->kind != WORD_NAME && !strcmp(a->stem, b->stem);
}

/* In "2, 4, ..., 10" the two before the dots set it, if they head for the end. */
static u64 size_of_step(const struct string_reader *reader, bool goes_up)
{
	u64 first = reader->before_last.index, second = reader->last.index;

	if (reader->dots != DOTS_OF_PATTERN || !are_alike(&reader->before_last, &reader->last) ||
	    first == second || (first < second) != goes_up)
		return 1;
	return goes_up ? second - first : first - second;
}

/* All after the word before the dots, up to @end. */
static bool add_range(struct string_reader *reader, const struct page_word *end)
{
	const struct page_word *start = &reader->last;
	bool goes_up = start->index < end->index;
	u64 distance = goes_up ? end->index - start->index : start->index - end->index;
	u64 size = size_of_step(reader, goes_up), step = goes_up ? size : -size;

	if (!are_alike(start, end))
		return refuse(reader, "a range goes between two numbers, two letters, %s",
			      "or two names such as a1 and a20");
	if (start->write != end->write)
		return refuse(reader, "both ends of a range must be writes, as in 1w..9w, or neither");
	if (distance % size)
		return refuse(reader, "the dots go on in steps of %llu, which miss their end; %s",
			      size, "for steps of 1, write a range such as 5..9");
	if (end->kind != WORD_NUMBER && distance / size > MAX_NAMED_RANGE)
		return refuse(reader, "a range of names has at most %d", MAX_NAMED_RANGE);
	add_run(reader, end, (struct page_run){
		.first = start->index + step, .step = step, .count = distance / size,
		.write = end->write,
	});
	return true;
}

static void add_word(struct string_reader *reader, const struct page_word *word, bool write)
{
	add_run(reader, word,
		(struct page_run){ .first = word->index, .count = 1, .write = word->write || write });
}

/* R or W, or the whole word. A name that the scenario has given to an address stays that. */
static bool is_letter(const struct string_reader *reader, const char *text, size_t length)
{
	u64 address;

	if (!(length == 1 && strchr("RrWw", *text)) && !(length == 4 && !strncasecmp(text, "read", 4)) &&
	    !(length == 5 && !strncasecmp(text, "write", 5)))
		return false;
	return reader->names || !read_named_address(reader, text, length, &address);
}

static bool take_letter(struct string_reader *reader, const char *text, size_t length)
{
	if (reader->is_waiting != (reader->letters == LETTERS_AFTER))
		return refuse(reader, "'%.*s' has no page to go with", (int)length, text);
	reader->letter_was_w = tolower((u8)*text) == 'w';
	reader->is_waiting = reader->letters == LETTERS_BEFORE;
	if (reader->letters == LETTERS_AFTER)
		add_word(reader, &reader->last, reader->letter_was_w);
	return true;
}

/* Where the letters follow their pages, a page is added only when the next word has been seen. */
static void take_page(struct string_reader *reader, const struct page_word *word)
{
	if (reader->letters != LETTERS_AFTER)
		add_word(reader, word, reader->is_waiting && reader->letter_was_w);
	else if (reader->is_waiting)
		add_word(reader, &reader->last, false);
	reader->is_waiting = reader->letters == LETTERS_AFTER;
}

static bool take_word(struct string_reader *reader, const char *text, size_t length)
{
	struct page_word word;

	if (reader->skips_checkpoints && length == 1 && *text == '*')
		return true;
	if (reader->letters && is_letter(reader, text, length))
		return take_letter(reader, text, length);
	word.index = 0;
	if (!read_word(reader, text, length, &word))
		return false;
	if (reader->dots && !add_range(reader, &word))
		return false;
	if (!reader->dots)
		take_page(reader, &word);
	if (length >= LEAST_UNCLEAR && reader->count == reader->long_words + 1 &&
	    max(strspn(text, DIGITS), strspn(text, LETTERS)) == length)
		reader->long_words++;
	reader->dots = NO_DOTS;
	reader->before_last = reader->last;
	reader->last = word;
	return true;
}

static bool take_dots(struct string_reader *reader, size_t length, bool follow_a_word)
{
	if (reader->letters)
		return refuse(reader, "dots do not go with R and W as words; write a range as 1..9 or 1w..9w");
	if (!reader->last.kind || reader->dots)
		return refuse(reader, "dots must stand between two pages, as in 1..9 or 1, 2, ..., 9");
	reader->dots = length == strlen("..") || follow_a_word ? DOTS_OF_RANGE : DOTS_OF_PATTERN;
	return true;
}

/* With its star, if it has one. */
static size_t length_of_character(const char *text)
{
	size_t length = 1;

	while (!starts_character(text[length]))
		length++;
	return length + (text[length] == '*');
}

/* Each character is a page. Return what follows the closing quote, or NULL. */
static const char *take_quoted(struct string_reader *reader, const char *text)
{
	bool has_separator = false, has_neighbours = false, is_first = !reader->has_quotes;
	u64 before = reader->count;

	for (bool after_page = false; *text && !length_of_quote(text);) {
		size_t separator = length_of_separator(text);
		size_t length = separator ? separator : length_of_character(text);

		if (!separator && !take_word(reader, text, length))
			return NULL;
		has_separator |= separator && after_page && !length_of_quote(text + length);
		has_neighbours |= !separator && after_page;
		after_page = !separator;
		text += length;
	}
	reader->has_quotes = true;
	reader->has_short_quote |= has_neighbours && reader->count - before < LEAST_UNCLEAR;
	if (!*text)
		refuse(reader, "the quotes are not closed");
	else if (!is_first && reader->has_short_quote)
		refuse(reader, "in quotes each character is a page, so \"12\" would be two; %s",
		       "leave the quotes out, or put the whole string into one pair");
	else if (has_separator && has_neighbours)
		refuse(reader, "in quotes each character is a page, so 12 would be two; %s",
		       "leave out either the quotes, or the spaces and commas in them");
	else
		return text + length_of_quote(text);
	return NULL;
}

/* As in "4 KB", where the words are addresses. */
static size_t length_with_unit(const struct string_reader *reader, const char *text, size_t length)
{
	size_t unit;

	if (reader->names || text[length] != ' ' || !isdigit((u8)*text))
		return length;
	unit = length_of_word(text + length + 1);
	return is_unit(text + length + 1, unit) ? length + 1 + unit : length;
}

/* For a caller that has read a number itself, so that any dots after it go on from there. */
void string_note_number(struct string_reader *reader, u64 number)
{
	reader->before_last = reader->last;
	reader->last = (struct page_word){ .kind = WORD_NUMBER, .index = number };
}

/* After a comma, it is more likely a spreadsheet's #N/A. */
static bool begins_comment(const char *start, const char *at)
{
	return *at == '#' && (at == start || at[-1] == ' ');
}

static void count_word(struct string_reader *reader, const char *text, size_t length, bool is_bracketed)
{
	struct words_ahead *ahead = &reader->ahead;
	bool letter = is_letter(reader, text, length);

	if (!ahead->pages && !ahead->letters)
		ahead->starts_with_letter = letter;
	ahead->has_two_letters_in_a_row |= letter && ahead->ends_with_letter;
	ahead->ends_with_letter = letter;
	ahead->letters += letter;
	ahead->letters_in_brackets += letter && is_bracketed;
	ahead->pages += !letter;
	ahead->numbers += isdigit((u8)*text) != 0;
}

/* R and W can be the names of pages too, but hardly among numbers, or at every second place. */
static bool letters_say_how(const struct words_ahead *ahead)
{
	if (!ahead->letters || !ahead->pages || ahead->has_two_letters_in_a_row)
		return false;
	return ahead->numbers == ahead->pages || ahead->letters_in_brackets == ahead->letters ||
	       (ahead->letters == ahead->pages && ahead->letters > 1);
}

/* Before the reading, find out from the string or its first pieces what R and W mean in it. */
void string_look_ahead(struct string_reader *reader, const char *text)
{
	for (const char *at = text; *at && !begins_comment(text, at);) {
		size_t length = length_of_word(at);

		if (length && *at != '*') {
			length = length_with_unit(reader, at, length);
			count_word(reader, at, length,
				   at > text && strchr("([", at[-1]) && at[length] && strchr(")]", at[length]));
		}
		if (!length)
			length = length_of_dots(at) ? length_of_dots(at) : length_of_separator(at);
		at += length ? length : length_of_quote(at);
	}
	if (!letters_say_how(&reader->ahead))
		reader->letters = LETTERS_ARE_PAGES;
	else
		reader->letters = reader->ahead.starts_with_letter ? LETTERS_BEFORE : LETTERS_AFTER;
}

/* Up to the end, or to a comment. */
bool string_read(struct string_reader *reader, const char *text)
{
	const char *start = text;

	for (bool after_word = false; text && *text && !begins_comment(start, text);) {
		size_t word = length_of_word(text), dots = word ? 0 : length_of_dots(text);

		if (word) {
			word = length_with_unit(reader, text, word);
			text = take_word(reader, text, word) ? text + word : NULL;
		} else if (dots) {
			text = take_dots(reader, dots, after_word) ? text + dots : NULL;
		} else if (length_of_separator(text)) {
			text += length_of_separator(text);
		} else {
			text = take_quoted(reader, text + length_of_quote(text));
		}
		after_word = word;
	}
	return text;
}

bool string_finish(struct string_reader *reader)
{
	if (reader->is_waiting && reader->letters == LETTERS_BEFORE)
		return refuse(reader, "the last R or W has no page to go with");
	if (reader->is_waiting)
		add_word(reader, &reader->last, false);
	return !reader->dots || refuse(reader, "the dots have no page after them to end at");
}

static const char *skip_blanks(const char *text)
{
	while (length_of_blank(text))
		text += length_of_blank(text);
	return text;
}

/* Of a whole string that could have been meant otherwise; or NULL. */
const char *string_doubt(const struct string_reader *reader)
{
	const struct words_ahead *ahead = &reader->ahead;

	if (reader->letters && ahead->numbers < ahead->pages && ahead->letters_in_brackets < ahead->letters)
		return "R and W are taken for read and write; if they are pages, give them other names";
	if (reader->has_stem_w && !reader->has_other_stem && (reader->has_stem_r || reader->has_numbers))
		return "R and W are taken for pages, or for the start of their names; for a read and a write of page 5, write 5 R and 5 W";
	/* It may be run together, and broken over lines or into groups. Its last piece may be short. */
	if (!reader->names || reader->count < 2 || reader->count > MOST_UNCLEAR ||
	    reader->long_words < reader->count - 1)
		return NULL;
	return "each word is read as one page; if each character is a page, write them all on one line, in one pair of quotes";
}

/* Whether a whole string of pages is more than one long word, which could be one page or many. */
bool string_is_clear(const char *text, struct buffer *error)
{
	const char *word = skip_blanks(text), *rest;
	int length = max(strspn(word, DIGITS), strspn(word, LETTERS));

	rest = skip_blanks(word + length);
	if (length < LEAST_UNCLEAR || (*rest && *rest != '#' && strcmp(rest, ".")))
		return true;
	length = min(length, 40);
	buffer_add(error, "'%.*s' could be one page or many: write \"%.*s\" in quotes for many, or %.*s, with the comma for one",
		   length, word, length, word, length, word);
	return false;
}
