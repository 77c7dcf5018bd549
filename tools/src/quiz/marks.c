// SPDX-License-Identifier: GPL-2.0
/*
 * Marking a sheet by its key. The same command may be asked many times, and a student may
 * have added or lost lines. So the two are first lined up, as diff would, by their commands and
 * by which lines have an answer at all: a second try cannot be chosen for being right.
 */
#include "scenario/judge.h"
#include "sheet.h"

#define MAX_TABLE_CELLS	(1 << 26)
#define MAX_NAMED	20
#define MAX_QUOTED	40

/* A command of the student's, with the lines of mere answers that follow it. */
struct entry {
	const struct sheet_line *line;
	size_t followers;
	bool has_answer;
	const struct sheet_line *asked;		/* what it stands for in the key, or NULL */
};

/* What has been written for one line of the key. */
struct reply {
	const struct sheet_line *line;		/* NULL if the command is missing */
	char *answers[ANSWER_UNREADABLE + 1];	/* the first with each verdict, or NULL */
	size_t unreadable_line;
};

struct marking {
	const struct sheet *key;
	struct reply *replies;			/* by the key's lines */
	struct entry *entries;
	size_t count;
};

size_t count_questions(const struct sheet *key)
{
	size_t count = 0;

	for (size_t i = 0; i < key->count; i++)
		count += key->lines[i].is_question;
	return count;
}

static bool is_blank(const struct sheet_line *line)
{
	return !line->answer[strspn(line->answer, "? _")];
}

static void list_entries(struct marking *marking, const struct sheet *sheet)
{
	struct entry *last = NULL;

	marking->entries = reallocate(NULL, sheet->count, sizeof(*marking->entries));
	for (size_t i = 0; i < sheet->count; i++) {
		const struct sheet_line *line = &sheet->lines[i];

		if (line->command) {
			last = &marking->entries[marking->count++];
			*last = (struct entry){ line };
		} else if (last) {
			last->followers++;
		}
		if (last && !is_blank(line))
			last->has_answer = true;
	}
}

static bool are_same(const struct sheet_line *a, const struct sheet_line *b)
{
	return !strcmp(a->command, b->command);
}

/* A line that has an answer is the better match for a question. */
static u32 worth(const struct sheet_line *asked, const struct entry *given)
{
	if (!are_same(asked, given->line))
		return 0;
	return 2 + (asked->is_question && given->has_answer);
}

/* best[i][j] is the most that matches are worth, from lines i and j on. */
static void line_up_rest(const struct sheet_line *asked, size_t rows, struct entry *given,
			 size_t columns)
{
	u32 (*best)[columns + 1] = allocate_zeroed((rows + 1) * sizeof(*best));

	for (size_t i = rows; i--;)
		for (size_t j = columns; j--;)
			best[i][j] = max(best[i + 1][j + 1] + worth(&asked[i], &given[j]),
					 max(best[i + 1][j], best[i][j + 1]));
	for (size_t i = 0, j = 0; i < rows && j < columns;) {
		u32 gain = worth(&asked[i], &given[j]);
		bool has_answered_copy = !given[j].has_answer && j + 1 < columns &&
					 worth(&asked[i], &given[j + 1]) > gain && gain &&
					 best[i][j + 1] == best[i][j];

		if (gain && best[i][j] == best[i + 1][j + 1] + gain && !has_answered_copy)
			given[j++].asked = &asked[i++];
		else if (has_answered_copy || best[i][j + 1] > best[i + 1][j])
			j++;
		else
			i++;
	}
	free(best);
}

/* Return NULL, or the line from which the rest is too long for the table. */
static const struct sheet_line *line_up(struct marking *marking)
{
	const struct sheet *key = marking->key;
	struct entry *entries = marking->entries;
	size_t same = 0;

	for (; same < min(key->count, marking->count); same++) {
		if (!are_same(&key->lines[same], entries[same].line) ||
		    (key->lines[same].is_question && !entries[same].has_answer &&
		     marking->count != key->count))
			break;
		entries[same].asked = &key->lines[same];
	}
	if ((u64)(key->count - same) * (marking->count - same) > MAX_TABLE_CELLS)
		return entries[same].line;
	line_up_rest(key->lines + same, key->count - same, entries + same, marking->count - same);
	return NULL;
}

static enum verdict judge(const char *answer, const struct sheet_line *asked)
{
	return judge_answer(answer, asked->answer, asked->form);
}

/* A list may have an item on each line. */
static void join_answers(struct buffer *all, const struct entry *entry)
{
	for (size_t i = 0; i <= entry->followers; i++)
		buffer_add_word(all, "%s", entry->line[i].answer);
}

static bool is_right_as_one(const struct entry *entry, const struct sheet_line *asked)
{
	struct buffer all = {};
	bool right;

	join_answers(&all, entry);
	right = judge(buffer_text(&all), asked) == ANSWER_RIGHT;
	buffer_free(&all);
	return right;
}

static bool has_right_line(const struct entry *entry, const struct sheet_line *asked)
{
	for (size_t i = 0; i <= entry->followers; i++)
		if (judge(entry->line[i].answer, asked) == ANSWER_RIGHT)
			return true;
	return false;
}

static void add_answer(struct reply *reply, enum verdict verdict, const char *answer, size_t line)
{
	if (reply->answers[verdict])
		return;
	reply->answers[verdict] = duplicate(answer);
	if (verdict == ANSWER_UNREADABLE)
		reply->unreadable_line = line;
}

static void add_answers(struct marking *marking, const struct entry *entry,
			const struct sheet_line *asked)
{
	struct reply *reply = &marking->replies[asked - marking->key->lines];
	const struct sheet_line *line, *last = entry->line + entry->followers;

	if (entry->followers && is_right_as_one(entry, asked) && !has_right_line(entry, asked)) {
		struct buffer list = {};

		join_answers(&list, entry);
		add_answer(reply, ANSWER_RIGHT, buffer_text(&list), entry->line->number);
		buffer_free(&list);
		return;
	}
	for (line = entry->line; line <= last; line++)
		if (!is_blank(line))
			add_answer(reply, judge(line->answer, asked), line->answer, line->number);
}

/*
 * The question that entry @extra answers for a second time, or NULL. It is the one beside it. If
 * there is none, the entry may be from a second copy of the whole exercise, and is then harmless
 * if it is right for any question with its command.
 */
static const struct sheet_line *find_answered_again(const struct marking *marking, size_t extra)
{
	const struct entry *entries = marking->entries, *entry = &entries[extra];
	const struct sheet_line *first = NULL;

	for (size_t i = extra; i-- && are_same(entries[i].line, entry->line);)
		if (entries[i].asked)
			return entries[i].asked;
	for (size_t i = extra + 1; i < marking->count && are_same(entries[i].line, entry->line); i++)
		if (entries[i].asked)
			return entries[i].asked;
	for (size_t i = 0; i < marking->key->count; i++) {
		const struct sheet_line *asked = &marking->key->lines[i];

		if (!asked->is_question || !are_same(asked, entry->line))
			continue;
		if (is_right_as_one(entry, asked))
			return NULL;
		if (!first || (marking->replies[i].line && marking->replies[i].line < entry->line))
			first = asked;
	}
	return first;
}

static void gather_replies(struct marking *marking)
{
	marking->replies = allocate_zeroed((marking->key->count + 1) * sizeof(*marking->replies));
	for (struct entry *entry = marking->entries; entry < marking->entries + marking->count; entry++)
		if (entry->asked)
			marking->replies[entry->asked - marking->key->lines].line = entry->line;
	for (size_t i = 0; i < marking->count; i++) {
		struct entry *entry = &marking->entries[i];
		const struct sheet_line *asked = entry->asked;

		if (!asked && entry->has_answer && *entry->line->command) {
			asked = find_answered_again(marking, i);
			/* So that the next of a long row of copies need not look back past this. */
			entry->asked = asked;
		}
		if (asked && asked->is_question)
			add_answers(marking, entry, asked);
	}
}

/* What cannot be read beside a right answer is a remark. */
static struct mark mark_reply(const struct reply *reply, const struct sheet_line *asked)
{
	char *const *answers = reply->answers;
	struct mark mark = { asked, GRADE_BLANK, reply->line ? reply->line->number : 0 };
	struct buffer answer = {};

	if (!reply->line) {
		mark.grade = GRADE_MISSING;
	} else if (answers[ANSWER_HEDGED]) {
		mark.grade = GRADE_HEDGED;
		buffer_add(&answer, "%s", answers[ANSWER_HEDGED]);
	} else if (answers[ANSWER_RIGHT] && answers[ANSWER_WRONG]) {
		mark.grade = GRADE_HEDGED;
		buffer_add(&answer, "%s or %s", answers[ANSWER_WRONG], answers[ANSWER_RIGHT]);
	} else if (answers[ANSWER_RIGHT] || answers[ANSWER_WRONG]) {
		mark.grade = answers[ANSWER_RIGHT] ? GRADE_RIGHT : GRADE_WRONG;
		buffer_add(&answer, "%s", answers[answers[ANSWER_RIGHT] ? ANSWER_RIGHT : ANSWER_WRONG]);
	} else if (answers[ANSWER_UNREADABLE]) {
		mark.grade = GRADE_UNREADABLE;
		mark.line = reply->unreadable_line;
		buffer_add(&answer, "%s", answers[ANSWER_UNREADABLE]);
	}
	mark.answer = answer.length ? duplicate(answer.chars) : NULL;
	buffer_free(&answer);
	return mark;
}

static void add_place(struct buffer *places, const struct marks *marks, const struct mark *mark)
{
	char *start;

	buffer_add_word(places, "%zu",
			mark->grade == GRADE_MISSING ? (size_t)(mark - marks->each) + 1 : mark->line);
	if (mark->grade != GRADE_UNREADABLE)
		return;
	start = duplicate_part(mark->answer, MAX_QUOTED);
	buffer_add(places, " ('");
	buffer_add_printable(places, start);
	buffer_add(places, "%s')", strlen(mark->answer) > MAX_QUOTED ? "..." : "");
	free(start);
}

static void describe_grade(struct marks *marks, enum grade grade)
{
	static const char *const names[GRADE_RIGHT] = {
		[GRADE_WRONG] = "wrong: line",
		[GRADE_HEDGED] = "wrong, with two different answers: line",
		[GRADE_UNREADABLE] = "unreadable: line",
		[GRADE_BLANK] = "not answered: line",
		[GRADE_MISSING] = "deleted or changed: question",
	};
	struct buffer *problems = &marks->problems, places = {};
	size_t count = 0;

	for (const struct mark *mark = marks->each; mark < marks->each + marks->asked; mark++)
		if (mark->grade == grade && count++ < MAX_NAMED)
			add_place(&places, marks, mark);
	if (count)
		buffer_add(problems, "%s%s%s %s", problems->length ? "; " : "", names[grade],
			   plural(count), places.chars);
	if (count > MAX_NAMED)
		buffer_add(problems, " and %zu more", count - MAX_NAMED);
	buffer_free(&places);
}

static void describe_problems(struct marks *marks)
{
	for (int grade = 0; grade < GRADE_RIGHT; grade++)
		describe_grade(marks, grade);
	if (marks->lost_commands)
		buffer_add(&marks->problems, "%sdeleted or changed: %zu other command%s",
			   marks->problems.length ? "; " : "", marks->lost_commands,
			   plural(marks->lost_commands));
}

/* The marks point into @key. */
void mark_sheet(struct marks *marks, const struct sheet *key, const struct sheet *sheet)
{
	struct marking marking = { key };
	const struct sheet_line *too_long;

	list_entries(&marking, sheet);
	too_long = line_up(&marking);
	if (too_long)
		buffer_add(&marks->problems, "too long to line up with the exercise after line %zu",
			   too_long->number);
	gather_replies(&marking);
	marks->each = reallocate(NULL, count_questions(key), sizeof(*marks->each));
	for (size_t i = 0; i < key->count; i++) {
		struct reply *reply = &marking.replies[i];

		if (key->lines[i].is_question) {
			marks->each[marks->asked] = mark_reply(reply, &key->lines[i]);
			marks->right += marks->each[marks->asked++].grade == GRADE_RIGHT;
		} else {
			marks->lost_commands += !reply->line;
		}
		for (size_t verdict = 0; verdict < ARRAY_SIZE(reply->answers); verdict++)
			free(reply->answers[verdict]);
	}
	describe_problems(marks);
	free(marking.replies);
	free(marking.entries);
}

void marks_free(struct marks *marks)
{
	for (size_t i = 0; marks->each && i < marks->asked; i++)
		free(marks->each[i].answer);
	free(marks->each);
	buffer_free(&marks->problems);
}
