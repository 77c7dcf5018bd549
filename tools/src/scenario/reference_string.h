/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Reference strings, as books print them: 7 0 1, (A,B*,C), 5 R 6 W, 1..100, a1, a2, ..., a20
 * or "0172". A string may come in several pieces, such as the lines of a file.
 */
#ifndef V4MEMCTL_REFERENCE_STRING_H
#define V4MEMCTL_REFERENCE_STRING_H

#include "lib/buffer.h"
#include "session/paging.h"

#define SAFE_DIGITS	19		/* so many always fit in 64 bits */
#define LEAST_UNCLEAR	6		/* characters of a lone word */
#define MOST_UNCLEAR	16		/* words; so many long ones are a trace */

/* Some references whose pages are evenly spaced. Most are just one. */
struct page_run {
	u64 first;
	u64 step;			/* it wraps around, to go down */
	u64 count;
	bool write;
};

/* A page as it was written. Those of one kind and one stem can be counted through. */
struct page_word {
	enum { NO_WORD, WORD_NUMBER, WORD_LETTER, WORD_NUMBERED, WORD_NAME } kind;
	u64 index;			/* the number, or the letter */
	bool write;
	char stem[V4MEM_NAME_SIZE];	/* the "a" of a1; all of any other name */
};

/* What string_look_ahead() has seen. A letter is here an R or a W that is a word by itself. */
struct words_ahead {
	u64 pages;
	u64 numbers;			/* among those */
	u64 letters;
	u64 letters_in_brackets;
	bool starts_with_letter;
	bool ends_with_letter;
	bool has_two_letters_in_a_row;
};

struct string_reader {
	struct symbols *names;		/* of pages, or NULL if the words are addresses */
	const struct symbols *values;	/* the names that an address may have; or NULL */
	void (*add)(struct string_reader *reader, struct page_run run);
	struct buffer *error;
	bool skips_checkpoints;		/* lone stars, which some files have */

	struct words_ahead ahead;
	enum { LETTERS_ARE_PAGES, LETTERS_BEFORE, LETTERS_AFTER } letters;
	bool is_waiting;		/* @last for its letter, or a letter for its page */
	bool letter_was_w;

	u64 count;			/* of the references so far */
	u64 long_words;			/* at its start; each could be many pages, run together */
	bool has_numbers;
	bool has_long_name;		/* of two letters or more, as a heading has */
	bool has_stem_r, has_stem_w;	/* as the pages R, R1 and W1 have */
	bool has_other_stem;
	bool has_quotes;
	bool has_short_quote;		/* which could be one page, as in "12" */
	struct page_word last, before_last;
	enum { NO_DOTS, DOTS_OF_RANGE, DOTS_OF_PATTERN } dots;
};

void string_look_ahead(struct string_reader *reader, const char *text);
void string_note_number(struct string_reader *reader, u64 number);

/* If these return false, the error says why. */
bool string_read(struct string_reader *reader, const char *text);
bool string_finish(struct string_reader *reader);
bool string_is_clear(const char *text, struct buffer *error);
const char *string_doubt(const struct string_reader *reader);

#endif
