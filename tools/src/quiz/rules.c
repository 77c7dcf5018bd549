// SPDX-License-Identifier: GPL-2.0
#include "quiz.h"

static size_t next_line_number(const struct buffer *text)
{
	size_t number = 1;

	for (size_t i = 0; i < text->length; i++)
		number += text->chars[i] == '\n';
	return number;
}

void add_rule(struct quiz *quiz, bool is_item, const char *format, ...)
{
	struct rule rule = { next_line_number(quiz->text), is_item };
	struct buffer lines = {}, whole = {};
	struct rules *rules = quiz->rules;
	va_list args;

	va_start(args, format);
	buffer_vadd(&lines, format, args);
	va_end(args);
	for (char *rest = lines.chars, *line; (line = strsep(&rest, "\n"));) {
		buffer_add(quiz->text, "# %s\n", line);
		buffer_add_word(&whole, "%s", line + strspn(line, " "));
	}
	if (rules) {
		rule.text = duplicate(whole.chars);
		rules->each = make_room(rules->each, rules->count, sizeof(*rules->each));
		rules->each[rules->count++] = rule;
	}
	buffer_free(&lines);
	buffer_free(&whole);
}

void tell_policy(struct quiz *quiz, enum v4mem_policy policy)
{
	switch (policy) {
	case V4MEM_FIRST_FIT:
		tell(quiz, "First fit takes the lowest hole that is large enough.");
		break;
	case V4MEM_NEXT_FIT:
		tell(quiz,
		     "Next fit starts at the first hole that ends beyond the end of the last\n"
		     "allocation, and takes the first that is large enough. After the highest hole\n"
		     "it goes on with the lowest.");
		break;
	case V4MEM_BEST_FIT:
		tell(quiz, "Best fit takes the smallest hole that is large enough; of equals, the lowest.");
		break;
	case V4MEM_WORST_FIT:
		tell(quiz, "Worst fit takes the largest hole, if it is large enough; of equals, the lowest.");
		break;
	}
}

void tell_holes(struct quiz *quiz)
{
	tell(quiz, "holes gives each hole as SIZE@ADDRESS, the lowest first: 10@0 25@40. Or none.");
}

void tell_waste(struct quiz *quiz)
{
	tell(quiz,
	     "waste gives internal=N external=N. Internal is what has been handed out beyond\n"
	     "the sizes asked for. External is the sum of all the holes but one, the largest.");
}
