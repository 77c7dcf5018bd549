// SPDX-License-Identifier: GPL-2.0
/* An exercise on page replacement: one string, under several policies. */
#include "quiz.h"

#define MAX_LENGTH 20

struct string {
	unsigned int pages[MAX_LENGTH];
	bool writes[MAX_LENGTH];
	unsigned int length;
};

/* It comes back to recent pages now and then, as programs do, but never twice in a row. */
static struct string make_string(struct quiz *quiz, unsigned int length, unsigned int pages)
{
	struct string string = { .length = length };

	for (unsigned int i = 0; i < length; i++) {
		bool comes_back = pick(quiz, 0, 3) == 0;
		unsigned int back = pick(quiz, 2, 3), step = pick(quiz, 1, pages - 1);
		unsigned int last = i ? string.pages[i - 1] : 0;

		string.writes[i] = pick(quiz, 0, 2) == 0;
		if (comes_back && i >= back && string.pages[i - back] != last)
			string.pages[i] = string.pages[i - back];
		else
			string.pages[i] = (last + step) % pages;
	}
	return string;
}

static void ask_string(struct quiz *quiz, const struct string *string, bool with_writes)
{
	struct buffer text = {};

	for (unsigned int i = 0; i < string->length; i++)
		buffer_add_word(&text, "%u%s", string->pages[i],
				with_writes && string->writes[i] ? "w" : "");
	ask(quiz, "refer %s", text.chars);
	buffer_free(&text);
}

static void tell_rules(struct quiz *quiz)
{
	tell(quiz,
	     "Each pager starts with all its frames free. A page that is in no frame faults, and\n"
	     "takes the lowest free frame, or else the frame of the policy's victim.");
	tell(quiz, "refer gives the number of faults, the first ones included.");
	tell(quiz, "resident gives the page in each frame, from frame 0: 4 1 2");
	if (quiz->level == EASY)
		tell(quiz, "outcomes gives F for each fault and H for each hit: FFHF");
	else
		tell(quiz, "evicted gives the victims, in order: 3 0 3. Or none.");
	tell_item(quiz, "  fifo   takes the page that was loaded first;");
	tell_item(quiz, "  lru    takes the page that was used longest ago;");
	if (quiz->level >= USUAL)
		tell_item(quiz, "  opt    takes the page that will next be used latest, or never;");
	if (quiz->level == HARD) {
		tell_item(quiz, "  lfu    takes the page with the fewest references since it was loaded;");
		tell_item(quiz,
			  "  clock  keeps the pages in a queue, and a new one joins its end. Every\n"
			  "         reference sets a page's R bit, also the one that loads it. The first\n"
			  "         page is the victim if R is clear; or else it loses R and goes to the end.");
		tell(quiz,
		     "3w is a write. counts writebacks gives the number of victims that had been\n"
		     "written to since they were loaded.");
	}
	if (quiz->level >= USUAL)
		tell(quiz, "Of pages that are equal, the victim is the one that was loaded first.");
}

void quiz_replacement(struct quiz *quiz)
{
	static const char *const policies[] = { "fifo", "lru", "opt", "lfu", "clock" };
	unsigned int count = quiz->level == HARD ? ARRAY_SIZE(policies) : quiz->level + 1;
	unsigned int frames = quiz->level == EASY ? 3 : pick(quiz, 3, 4);
	struct string string = make_string(quiz, 5 + 5 * quiz->level, frames + 1 + quiz->level);

	tell_rules(quiz);
	for (unsigned int i = 0; i < count; i++) {
		give(quiz, "pager frames=%u policy=%s", frames, policies[i]);
		ask_string(quiz, &string, quiz->level == HARD);
		ask(quiz, "%s", quiz->level == EASY ? "outcomes" : "evicted");
		ask(quiz, "resident");
		if (quiz->level == HARD)
			ask(quiz, "counts writebacks");
	}
}
