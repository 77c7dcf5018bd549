// SPDX-License-Identifier: GPL-2.0
/*
 * Exercises and their marks, as JSON; tools/web/worker/messages.js has the fields. A hand-in is
 * read and marked by the code that 'v4memctl mark' uses. Nothing is freed, as each entry exits.
 */
#include "entries.h"
#include "lib/json_values.h"
#include "quiz/sheet.h"
#include "session/link.h"

/* The page writes these two into a hand-in. The first begins the comment of each question. */
#define WAS_ASKED	"#?"
#define SIGNATURE	"# name: "
#define OLD_SIGNATURE	"# Handed in by "	/* of 1.2.0 */

/* An exercise, solved, with a file's marks for it. */
struct attempt {
	struct exercise quiz;		/* with no kind if it is a teacher's own */
	struct buffer text;
	struct rules rules;
	struct sheet key;
	struct marks marks;
	size_t commands;		/* in the file */
};

/* A teacher's exercise may have that line too, with a blank for the name. */
static bool is_signature(const char *line)
{
	const char *name = strstr(line, SIGNATURE) == line ? line + strlen(SIGNATURE) : "";

	return name[strspn(name, " _.?")] || strstr(line, OLD_SIGNATURE) == line;
}

static void read_hand_in(struct hand_in *hand_in, const char *path)
{
	struct reader reader;
	const char *problem;

	reader_open(&reader, path);
	problem = hand_in_read(hand_in, &reader);
	if (problem)
		die(EXIT_TROUBLE, "%s", problem);
	reader_close(&reader);
}

static void mark_attempt(struct attempt *attempt, const struct hand_in *hand_in)
{
	struct sheet sheet;

	if (!attempt->text.length)
		die(EXIT_TROUBLE, "it is empty");
	sheet_solve_text(&attempt->key, attempt->text.chars, true);
	hand_in_interpret(&sheet, hand_in, &attempt->key);
	mark_sheet(&attempt->marks, &attempt->key, &sheet);
	for (size_t i = 0; i < sheet.count; i++)
		attempt->commands += !!sheet.lines[i].command;
}

static bool has_answers(const struct attempt *attempt)
{
	for (size_t i = 0; i < attempt->marks.asked; i++)
		if (attempt->marks.each[i].answer)
			return true;
	return false;
}

static bool has_same_commands(const struct attempt *attempt)
{
	for (size_t i = 0; i < attempt->marks.asked; i++)
		if (attempt->marks.each[i].grade == GRADE_MISSING)
			return false;
	return !attempt->marks.lost_commands && attempt->commands == attempt->key.count;
}

/* What a file says of itself. */
struct signs {
	bool marks_questions;
	bool has_blanks;
	bool is_signed;
};

static bool is_result(const char *text, const char *end, const char *result)
{
	text += strspn(text, " ");
	return !strncmp(text, result, strlen(result)) &&
	       text + strlen(result) + strspn(text + strlen(result), " ") >= end;
}

static void add_blanked(struct buffer *text, const char *line, bool blanks_all, struct signs *signs)
{
	const char *comment = strchrnul(line, '#'), *arrow = memmem(line, comment - line, "=>", 2);
	const char *sign = arrow ? strstr(comment, WAS_ASKED) : NULL;

	signs->marks_questions |= !!sign;
	signs->has_blanks |= arrow && is_result(arrow + 2, comment, "?");
	if (sign)
		buffer_add(text, "%.*s=> ?%s\n", (int)(arrow - line), line, sign + strlen(WAS_ASKED));
	else if (arrow && blanks_all && !is_result(arrow + 2, comment, "ok"))
		buffer_add(text, "%.*s=> ? %s\n", (int)(arrow - line), line, comment);
	else
		buffer_add(text, "%s\n", line);
}

/* The file, with a question mark for each answer that is known to be the student's. */
static struct signs read_blanked(struct buffer *text, const char *path, bool blanks_all)
{
	struct signs signs = {};
	struct reader reader;
	const char *line;

	reader_open(&reader, path);
	while ((line = reader_next(&reader))) {
		if (is_signature(line))
			signs.is_signed = true;
		else
			add_blanked(text, line, blanks_all, &signs);
	}
	reader_close(&reader);
	return signs;
}

static struct json_object *add_line(struct json_object *lines, const char *type, size_t number,
				    const char *text)
{
	struct json_object *json = json_object_new_object();

	json_set_text(json, "type", type);
	json_set_number(json, "number", number);
	json_set_text(json, "text", text);
	json_object_array_add(lines, json);
	return json;
}

/* A quiz's comments are its rules, but for those on how to use a command line. */
static struct json_object *lines_json(const struct attempt *attempt)
{
	struct json_object *lines = json_object_new_array();
	char *rest = duplicate(attempt->text.chars);
	size_t rule = 0, command = 0;

	for (size_t number = 1; rest; number++) {
		const char *comment = strchrnul(strsep(&rest, "\n"), '#');
		const char *words = comment + strspn(comment, "#") + (*comment && comment[1] == ' ');

		if (command < attempt->key.count && attempt->key.lines[command].number == number) {
			const struct sheet_line *line = &attempt->key.lines[command++];

			json_set_text(add_line(lines, line->is_question ? "question" : "given", number,
					       line->typed), "remark", words);
		} else if (rule < attempt->rules.count && attempt->rules.each[rule].line == number) {
			add_line(lines, attempt->rules.each[rule].is_item ? "item" : "rule", number,
				 attempt->rules.each[rule].text);
			rule++;
		} else if (*comment && !attempt->quiz.kind) {
			add_line(lines, "comment", number, words);
		}
	}
	return lines;
}

static struct json_object *marks_json(const struct marks *marks)
{
	static const char *const grades[] = {
		[GRADE_WRONG] = "wrong", [GRADE_HEDGED] = "hedged", [GRADE_UNREADABLE] = "unreadable",
		[GRADE_BLANK] = "blank", [GRADE_MISSING] = "missing", [GRADE_RIGHT] = "right",
	};
	struct json_object *list = json_object_new_array();

	for (const struct mark *mark = marks->each; mark < marks->each + marks->asked; mark++) {
		struct json_object *json = json_object_new_object();

		json_set_number(json, "line", mark->asked->number);
		json_set_text(json, "grade", grades[mark->grade]);
		json_set_text(json, "answer", mark->answer ? mark->answer : "");
		json_set_text(json, "result", mark->asked->answer);
		json_object_object_add(json, "reasons", json_lines(mark->asked->reasons));
		json_object_array_add(list, json);
	}
	return list;
}

static __noreturn void print_attempt(const struct attempt *attempt)
{
	struct json_object *all = json_object_new_object();

	if (attempt->quiz.kind) {
		struct json_object *quiz = json_object_new_object();

		json_set_text(quiz, "quiz", attempt->quiz.kind->name);
		json_set_text(quiz, "level", spell(NOTATION_DECIMAL, attempt->quiz.level).text);
		json_set_text(quiz, "seed", spell(NOTATION_DECIMAL, attempt->quiz.seed).text);
		json_object_object_add(all, "made", quiz);
	}
	json_set_text(all, "text", attempt->text.chars);
	json_object_object_add(all, "lines", lines_json(attempt));
	json_object_object_add(all, "marks", marks_json(&attempt->marks));
	json_print(all);
	exit(EXIT_FINE);
}

/* It ends the program if the file is that quiz. One that is changed but not answered is a teacher's own. */
static void try_named_quiz(const struct hand_in *hand_in)
{
	struct attempt attempt = { .quiz = hand_in->exercise };

	if (!attempt.quiz.level)
		attempt.quiz.level = USUAL;
	exercise_write(&attempt.quiz, &attempt.text, &attempt.rules);
	mark_attempt(&attempt, hand_in);
	if (has_answers(&attempt) || has_same_commands(&attempt))
		print_attempt(&attempt);
}

/* Likewise, if the file has answers to the exercise at @path. */
static void try_other_exercise(const struct hand_in *hand_in, const char *path)
{
	struct attempt attempt = {};

	read_blanked(&attempt.text, path, false);
	mark_attempt(&attempt, hand_in);
	if (has_answers(&attempt) && has_same_commands(&attempt))
		print_attempt(&attempt);
}

/*
 * Find the exercise that a file is, or has answers to. The words are the file, and the teacher's
 * exercise that is open, if any. A hand-in that does not show what was asked gives EXIT_REFUSED.
 */
EXPORTED(open_exercise)
{
	struct attempt attempt = {};
	struct hand_in hand_in;
	struct signs signs;
	int count;
	char **words = get_words(&count);

	link_use_local(CORE_BYTES);
	read_hand_in(&hand_in, words[0]);
	signs = read_blanked(&attempt.text, words[0], false);
	if (!signs.marks_questions && hand_in.exercise.kind)
		try_named_quiz(&hand_in);
	if (!signs.marks_questions && count > 1)
		try_other_exercise(&hand_in, words[1]);
	if (!signs.marks_questions && signs.is_signed)
		exit(EXIT_REFUSED);
	if (!signs.marks_questions && !signs.has_blanks)
		die(EXIT_TROUBLE, "it is no exercise, as no line of it ends with '=> ?'");
	mark_attempt(&attempt, &hand_in);
	print_attempt(&attempt);
}

/* The first word is a hand-in, and the last its exercise. */
static __noreturn void mark_and_print(bool blanks_all)
{
	struct attempt attempt = {};
	struct hand_in hand_in;
	int count;
	char **words = get_words(&count);

	link_use_local(CORE_BYTES);
	read_hand_in(&hand_in, words[0]);
	read_blanked(&attempt.text, words[count - 1], blanks_all);
	mark_attempt(&attempt, &hand_in);
	print_attempt(&attempt);
}

/* For a hand-in that is its own exercise: every result but "ok" is taken for the student's. */
EXPORTED(open_as_answered)
{
	mark_and_print(true);
}

EXPORTED(mark_exercise)
{
	mark_and_print(false);
}
