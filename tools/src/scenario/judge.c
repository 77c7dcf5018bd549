// SPDX-License-Identifier: GPL-2.0
/*
 * What people write is a label, the answer itself, and a remark. The answer is all the words
 * that could be part of some result, so the remark cannot hide a wrong end to it. Whether it is
 * right is for answer.c to say.
 */
#include <ctype.h>

#include "answer.h"
#include "judge.h"
#include "lib/words.h"

#define LETTERS		"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define ENDS_OF_WORD	" ,()[]{}<>!?"
#define BEFORE_REMARK	" ,.!?:-/()[]{}<>"
#define LONGEST_LABEL	32
#define LONGEST_JUDGED	4096

static const char *const arrows[] = {
	"==>", "-->", "=>", "->", "= >", "\u21d2", "\u2192", "\u27f9", "\u27f6", "\u21a6", "\u21e8",
	"\u21fe", "\u2794", "\u279c", "\u279d", "\u279e", "\u27a1", "\u2b95", "\u2013>", "\u2014>",
	"\uf0e0", "\uf0e8",	/* Word's, in its font of symbols */
	NULL
};

static const char *const quotes[] = {
	"\"", "'", "`", "*", "\u2018", "\u2019", "\u201c", "\u201d", "\u201e", "\u00ab", "\u00bb", NULL
};
static const char *const dashes[] = { "\u2013", "\u2014", "\u2212", "\u2190", NULL };

/* Of two that begin alike, the longer comes first. */
static const char *const faults[] = {
	"page fault", "pagefault", "page-fault", "segmentation fault", "segmentation violation",
	"segfault", "seg fault", "invalid address", "illegal address", "invalid",
	"illegal", "fault", "trap", NULL
};
static const char *const labels[] = {
	"the answer is", "my answer is", "answer is", "answer", "ans", "solution", "result", NULL
};
static const char *const words_of_results[] = {
	"ok", "none", "waiting", "rejected", "abort", "odd", "NR", "PL", "RO", "moved", "loaded",
	"resident", NULL
};
/* What follows one of these is another answer. */
static const char *const retractions[] = {
	"or", "no wait", "no, wait", "i mean", "i meant", "make that", "make it", "scratch that",
	"sorry", "oops", "correction", "alternatively", NULL
};
/* These begin many a remark too, so there another answer must be the last word. */
static const char *const hedges[] = {
	"maybe", "perhaps", "possibly", "probably", "else", "otherwise", "either", "actually", "rather",
	"no", "nope", "wait", "hmm", "could be", "could also be", "might be", "may be", "should be",
	"if not", NULL
};
/* These may stand between either of those and the answer. An apostrophe has become a space. */
static const char *const fillers[] = {
	"it is", "it s", "its", "it", "that is", "that s", "i think", "i guess", "the answer is", "also",
	"even", "then", NULL
};
/* These change the number before them, so they begin no remark. */
static const char *const modifiers[] = {
	"kilo", "mega", "giga", "thousand", "million", "hex", "bin", "times", "plus", "minus", NULL
};

struct question {
	const char *result;
	enum result_form form;
};

/* The length of the first of @starts that @text begins with, or 0. */
static size_t length_of_start(const char *text, const char *const *starts)
{
	for (; *starts; starts++)
		if (!strncasecmp(text, *starts, strlen(*starts)))
			return strlen(*starts);
	return 0;
}

/* The same, for whole words. */
static size_t length_of_phrase(const char *text, const char *const *phrases)
{
	for (; *phrases; phrases++)
		if (!strncasecmp(text, *phrases, strlen(*phrases)) &&
		    !isalnum((u8)text[strlen(*phrases)]))
			return strlen(*phrases);
	return 0;
}

size_t arrow_length(const char *text)
{
	return length_of_start(text, arrows);
}

/* What @text begins with, if that has a plainer spelling; or else NULL. */
static const char *respell(const char *text, bool starts_word, enum result_form form,
			   size_t *length)
{
	static const char *const semicolon[] = { ";", NULL }, *const and[] = { "and", NULL };

	*length = length_of_start(text, quotes);
	if (!*length && starts_word)
		*length = length_of_phrase(text, and);
	if (*length)
		return " ";
	*length = length_of_start(text, semicolon);
	if (*length)
		return ", ";
	*length = length_of_start(text, dashes);
	if (*length)
		return "-";
	/* In "1 page fault", that is what has been counted. */
	*length = starts_word && form != RESULT_COUNTS ? length_of_phrase(text, faults) : 0;
	return *length ? "EFAULT" : NULL;
}

/* With quotes and @brackets blanked, and one spelling for a dash, a separator and a fault. */
static void add_plainly(struct buffer *plain, const char *text, const char *brackets,
			enum result_form form)
{
	for (size_t length; *text; text += max(length, 1U)) {
		char last = plain->length ? plain->chars[plain->length - 1] : ' ';
		const char *piece = respell(text, !isalnum((u8)last), form, &length);

		if (*text == ' ' || strchr(brackets, *text))
			piece = " ";
		if (!piece)
			buffer_append(plain, text, 1);
		else if (*piece != ' ' || last != ' ')
			buffer_add(plain, "%s", piece);
	}
}

static bool is_errno_name(const char *word)
{
	for (int error = 1; error <= LAST_ERRNO && tolower((u8)*word) == 'e'; error++)
		if (!strcasecmp(errno_name(error), word))
			return true;
	return false;
}

static bool is_part_of(const char *result, const char *word)
{
	size_t length = strlen(word);

	for (const char *at = strcasestr(result, word); at; at = strcasestr(at + 1, word))
		if ((at == result || !isalnum((u8)at[-1])) && !isalnum((u8)at[length]))
			return true;
	return false;
}

static bool could_be_in_a_result(const char *word, const struct question *question)
{
	const char *digits = word + (*word == '-' || *word == '+');
	struct duration time;
	double chance;
	u64 value;

	if (question->form == RESULT_OUTCOMES && !word[strspn(word, "FHMfhm")])
		return true;
	if (question->form == RESULT_TIME &&
	    (parse_duration(word, &time) || find_time_unit(word, strlen(word)) ||
	     parse_chance(word, &chance) || !strcmp(word, "%")))
		return true;
	if (question->form == RESULT_RIGHTS && !word[strspn(word, RIGHTS_CHARACTERS)] && strpbrk(word, LETTERS))
		return true;
	if (question->form == RESULT_HIT_OR_MISS && (!strcasecmp(word, "hit") || !strcasecmp(word, "miss")))
		return true;
	if (strpbrk(word, "@:="))
		return strpbrk(word, "0123456789") || !strpbrk(word, LETTERS) ||
		       strcasestr(word, ":waiting") || is_part_of(question->result, word);
	if (isdigit((u8)*digits))
		return !digits[strspn(digits, HEX_DIGITS)] ||
		       !parse_number(digits, strlen(digits), &value);
	return is_unit(word, strlen(word)) || find_word(words_of_results, word) >= 0 ||
	       is_errno_name(word) || (isalpha((u8)*word) && is_part_of(question->result, word));
}

/* A full stop ends a word, but the point in 1.5K does not. */
static size_t length_of_word(const char *text)
{
	size_t length = 0;

	while (text[length] && !strchr(ENDS_OF_WORD, text[length]) &&
	       (text[length] != '.' || (length && isdigit((u8)text[length + 1]))))
		length++;
	return length;
}

/* Of the answer that @text begins with; 0 if it begins with none. */
static size_t length_of_answer(const char *text, const struct question *question)
{
	size_t end = 0;

	for (size_t at = 0, length; (length = length_of_word(text + at));) {
		char *word = duplicate_part(text + at, length);
		bool belongs = could_be_in_a_result(word, question);

		free(word);
		if (!belongs)
			break;
		end = at + length;
		at = end + strspn(text + end, " ,");
	}
	return end;
}

/* The "ok" before a list of jobs may be left out. */
static bool is_right(const char *text, size_t length, const struct question *question)
{
	char *answer = duplicate_part(text, length);
	bool right = answer_is_right(answer, question->result, question->form) ||
		     (!strncmp(question->result, "ok ", 3) &&
		      answer_is_right(answer, question->result + 3, question->form));

	free(answer);
	return right;
}

static bool is_only_punctuation(const char *text)
{
	return !text[strspn(text, BEFORE_REMARK)];
}

/* "/ 5 / 6" and "(64)" are more answers. "(64 bytes)" is a remark, and "(256 / 4)" is the working. */
static bool is_only_other_answers(const char *remark, const struct question *question)
{
	const char *start = remark + strspn(remark, " ");
	bool is_one_bracket = *start == '(' && !strchr(start + 1, '(');
	size_t count = 0, wrong = 0;

	for (size_t length; !is_only_punctuation(remark); remark += length, count++) {
		remark += strspn(remark, BEFORE_REMARK);
		length = length_of_answer(remark, question);
		if (!length)
			return false;
		wrong += !is_right(remark, length, question);
	}
	return wrong && !strcasestr(start, " byte") && !(is_one_bracket && count > 1);
}

static const char *skip_fillers(const char *text)
{
	for (text += strspn(text, BEFORE_REMARK); length_of_phrase(text, fillers);
	     text += strspn(text, BEFORE_REMARK))
		text += length_of_phrase(text, fillers);
	return text;
}

/* "or 64" and "no wait, 5" are second answers. "(64 is too small)" is a remark. */
static bool offers_another(const char *remark, const struct question *question)
{
	for (const char *at = remark; *at; at++) {
		size_t retraction = length_of_phrase(at, retractions), length;
		const char *other = at + (retraction ? retraction : length_of_phrase(at, hedges));

		if (other == at || (at > remark && isalnum((u8)at[-1])))
			continue;
		/* "rx (no w)" says what is missing. */
		if (question->form == RESULT_RIGHTS && !strncasecmp(at, "no ", strlen("no ")) && !retraction)
			continue;
		other = skip_fillers(other);
		length = length_of_answer(other, question);
		if (length && (retraction || is_only_punctuation(other + length)) &&
		    !is_right(other, length, question))
			return true;
	}
	return is_only_other_answers(remark, question);
}

/* It begins with a word or with punctuation, and is no more of a sum. */
static bool is_a_remark(const char *rest)
{
	rest += strspn(rest, " ");
	if (length_of_start(rest, modifiers))
		return false;
	return !*rest || strchr(BEFORE_REMARK, *rest) || strspn(rest, LETTERS) > 1 ||
	       !strncmp(rest, "I ", 2);
}

static enum verdict judge_plain(const char *text, const struct question *question)
{
	size_t length = length_of_answer(text, question);

	if (!length || !is_a_remark(text + length))
		return ANSWER_UNREADABLE;
	if (!is_right(text, length, question))
		return ANSWER_WRONG;
	return offers_another(text + length, question) ? ANSWER_HEDGED : ANSWER_RIGHT;
}

/* Such as "Ans:", "physical address =" or "answer is". */
static const char *skip_label(const char *text)
{
	size_t length = length_of_phrase(text, labels);

	if (length && !strncmp(text + length, " - ", 3))
		return text + length + 3;
	if (length)
		return text + length + strspn(text + length, " .:");
	length = strspn(text, LETTERS " .");
	if (length && length <= LONGEST_LABEL && text[length] && strchr(":=", text[length]) &&
	    !arrow_length(text + length))
		return text + length + 1;
	return text;
}

/* A question mark that was left standing, and an arrow or a sign that was typed again. */
static const char *skip_marks(const char *text)
{
	for (text += strspn(text, " ?"); arrow_length(text); text += strspn(text, " ?"))
		text += arrow_length(text);
	return text + strspn(text, " =");
}

/* Brackets may stand around the answer, or around each of its items, or around a remark. */
static enum verdict judge_bracketed(const char *text, const struct question *question)
{
	static const char *const pairs[] = { "", "()", "[]", "{}", "<>" };
	enum verdict first = ANSWER_UNREADABLE;

	for (size_t i = 0; i < ARRAY_SIZE(pairs) && first == ANSWER_UNREADABLE; i++) {
		struct buffer plain = {};

		if (i && !strpbrk(text, pairs[i]))
			continue;
		add_plainly(&plain, text, pairs[i], question->form);
		first = judge_plain(buffer_text(&plain), question);
		buffer_free(&plain);
	}
	return first;
}

/* @text has single spaces between its words. */
enum verdict judge_answer(const char *text, const char *result, enum result_form form)
{
	const struct question question = { result, form };
	enum verdict whole, unlabelled;

	if (answer_is_right(text, result, form))
		return ANSWER_RIGHT;
	/* No person writes so much, and each word would be looked for in all the result. */
	if (strlen(text) > LONGEST_JUDGED)
		return ANSWER_WRONG;
	text = skip_marks(text);
	whole = judge_bracketed(text, &question);
	if (skip_label(text) == text)
		return whole;
	/* A job's name, as in A:20@0, looks like a label. So try it both ways. */
	unlabelled = judge_bracketed(skip_marks(skip_label(text)), &question);
	return min(whole, unlabelled);
}
