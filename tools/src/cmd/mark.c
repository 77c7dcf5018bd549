// SPDX-License-Identifier: GPL-2.0
/* v4memctl mark: a row for each filled-in exercise. */
#include "lib/csv.h"
#include "lib/folders.h"
#include "lib/output.h"
#include "lib/utf8.h"
#include "quiz/sheet.h"
#include "subcommand.h"

/* What a run of mark is asked for. */
struct marker {
	const struct sheet *against;	/* or NULL, for the exercise that each file names */
	bool explains;
	bool csv;
	int width;			/* of the names, in a table */
};

static void solve_exercise(struct sheet *key, const struct exercise *exercise, bool with_reasons)
{
	struct buffer text = {};

	exercise_write(exercise, &text, NULL);
	sheet_solve_text(key, text.chars, with_reasons);
	buffer_free(&text);
}

static void solve_file(struct sheet *key, const char *path, bool with_reasons)
{
	struct reader reader;

	reader_open(&reader, path);
	sheet_solve(key, &reader, with_reasons);
	reader_close(&reader);
	if (!count_questions(key))
		die(EXIT_TROUBLE, "%s asks nothing: no line of it has '=> ?' or a result", path);
}

/* A question's column is named by its line, and has 1 for a right answer. */
static void print_csv_heading(const struct sheet *against)
{
	printf("file,right,asked,problems,name");
	for (size_t i = 0; against && i < against->count; i++)
		if (against->lines[i].is_question)
			printf(",line_%zu", against->lines[i].number);
	putchar('\n');
}

static void print_csv_row(const struct marker *marker, const char *path, const char *student,
			  const struct marks *marks)
{
	csv_print_text(path);
	printf(",%zu,%zu,", marks->right, marks->asked);
	csv_print_text(buffer_text(&marks->problems));
	putchar(',');
	csv_print_text(student);
	for (size_t i = 0; marker->against && i < marks->asked; i++)
		printf(",%d", marks->each && marks->each[i].grade == GRADE_RIGHT);
	putchar('\n');
}

static void print_table_row(const char *path, int width, const struct marks *marks)
{
	printf("%s%*s %5zu %5zu%s%s\n", path, width - count_characters(path), "", marks->right,
	       marks->asked, marks->problems.length ? "  " : "", buffer_text(&marks->problems));
}

static int width_of_names(const struct paths *files)
{
	struct buffer name = {};
	int width = strlen("file");

	for (size_t i = 0; i < files->count; i++) {
		buffer_clear(&name);
		buffer_add_printable(&name, files->each[i]);
		width = max(width, count_characters(name.chars));
	}
	buffer_free(&name);
	return width;
}

/* A question that is blank or unreadable may yet be answered, so it is not given away. */
static void explain_marks(const char *path, const struct marks *marks)
{
	for (size_t i = 0; marks->each && i < marks->asked; i++) {
		const struct mark *mark = &marks->each[i];

		if (mark->grade != GRADE_WRONG && mark->grade != GRADE_HEDGED)
			continue;
		send_message((struct message){ MESSAGE_WRONG_ANSWER, path, mark->line },
			     "%s: you wrote %s, but the right answer is %s", mark->asked->typed,
			     mark->answer, mark->asked->answer);
		for (const char *line = mark->asked->reasons; *line; line = strchr(line, '\n') + 1)
			tell_user("    %.*s", (int)strcspn(line, "\n"), line);
	}
}

static void report(const struct marker *marker, const char *path, const char *student,
		   const struct marks *marks)
{
	struct buffer name = {};

	buffer_add_printable(&name, path);
	if (marker->csv)
		print_csv_row(marker, path, student, marks);
	else
		print_table_row(name.chars, marker->width, marks);
	buffer_free(&name);
	flush_stdout();
	if (marker->explains)
		explain_marks(path, marks);
}

/* False if it could not be marked. */
static bool mark_file(const struct marker *marker, const char *path)
{
	struct sheet sheet = {}, solved = {};
	const struct sheet *key = marker->against ? marker->against : &solved;
	struct hand_in hand_in = {};
	struct marks marks = {};
	struct reader reader;
	const char *problem = reader_try(&reader, path);

	if (problem && reader.is_folder)
		problem = "it is a folder with no files to be read in it";
	if (!problem)
		problem = hand_in_read(&hand_in, &reader);
	reader_close(&reader);
	if (!marker->against && hand_in.exercise.kind)
		solve_exercise(&solved, &hand_in.exercise, marker->explains);
	else if (!marker->against && !problem)
		problem = "it has no line '# An exercise on KIND, seed N'; --against can name one";

	if (problem) {
		marks.asked = count_questions(key);
		buffer_add(&marks.problems, "cannot be marked: %s", problem);
	} else {
		hand_in_interpret(&sheet, &hand_in, key);
		mark_sheet(&marks, key, &sheet);
	}
	report(marker, path, hand_in.student, &marks);
	marks_free(&marks);
	sheet_free(&hand_in.text);
	sheet_free(&sheet);
	sheet_free(&solved);
	return !problem;
}

static enum exit_status do_mark(const struct invocation *invocation)
{
	struct marker marker = { .csv = has_option(invocation, "csv") };
	enum exit_status status = EXIT_FINE;
	struct sheet against = {};
	struct paths files = {};

	for (int i = 0; i < invocation->count; i++)
		paths_add(&files, invocation->operands[i]);
	marker.width = width_of_names(&files);
	/* One file is a student's own. A class's reasons would bury its rows. */
	marker.explains = has_option(invocation, "explain") || (files.count == 1 && !marker.csv);
	if (has_option(invocation, "against")) {
		solve_file(&against, option_text(invocation, "against"), marker.explains);
		marker.against = &against;
	}
	if (marker.csv)
		print_csv_heading(marker.against);
	else
		printf("%-*s right asked  problems\n", marker.width, "file");
	for (size_t i = 0; i < files.count; i++)
		if (!mark_file(&marker, files.each[i]))
			status = EXIT_REFUSED;
	paths_free(&files);
	sheet_free(&against);
	return status;
}

const struct subcommand mark_command = {
	.name = "mark",
	.help = "mark filled-in exercises, a row for each",
	.usage = "[--csv] [--explain] [--against FILE] FILE|FOLDER...",
	.least = 1,
	.most = ANY_COUNT,
	.options = {
		OPTION_LOCAL, OPTION_CORE, OPTION_EXPLAIN, OPTION_CSV,
		{ "against", "FILE", "mark by this scenario, not by kind and seed", LAST_COUNTS },
	},
	/* An exercise may boot, which would end the processes of the module's machine. */
	.always_local = true,
	.run = do_mark,
};
