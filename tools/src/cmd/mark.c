// SPDX-License-Identifier: GPL-2.0
/* v4memctl mark: a row for each filled-in exercise. */
#include <ctype.h>

#include "lib/folders.h"
#include "lib/output.h"
#include "lib/utf8.h"
#include "quiz/sheet.h"
#include "subcommands.h"

static void solve_exercise(struct sheet *key, const struct exercise *exercise)
{
	struct buffer text = {};
	struct reader reader;

	exercise_write(exercise, &text);
	reader_from_text(&reader, "the exercise", text.chars);
	sheet_solve(key, &reader);
	reader_close(&reader);
	buffer_free(&text);
}

static void solve_file(struct sheet *key, const char *path)
{
	struct reader reader;

	reader_open(&reader, path);
	sheet_solve(key, &reader);
	reader_close(&reader);
	if (!count_questions(key))
		die(EXIT_TROUBLE, "%s asks nothing: no line of it has '=> ?' or a result", path);
}

/* By @against, or else by the exercise that the file names. False if it could not be marked. */
static bool mark_file(struct marks *marks, const char *path, const struct sheet *against)
{
	struct sheet sheet = {}, solved = {};
	const struct sheet *key = against ? against : &solved;
	struct hand_in hand_in = {};
	struct reader reader;
	const char *problem = reader_try(&reader, path);

	if (problem && reader.is_folder)
		problem = "it is a folder with no files to be read in it";
	if (!problem)
		problem = hand_in_read(&hand_in, &reader);
	reader_close(&reader);
	if (!against && hand_in.exercise.kind)
		solve_exercise(&solved, &hand_in.exercise);
	else if (!against && !problem)
		problem = "it has no line '# An exercise on KIND, seed N'; --against can name one";

	if (problem) {
		marks->asked = count_questions(key);
		buffer_add(&marks->problems, "cannot be marked: %s", problem);
	} else {
		hand_in_interpret(&sheet, &hand_in, key);
		mark_sheet(marks, key, &sheet);
	}
	sheet_free(&hand_in.text);
	sheet_free(&sheet);
	sheet_free(&solved);
	return !problem;
}

/* A spreadsheet would take it for a formula, a number or a date. */
static bool needs_apostrophe(const char *text)
{
	return *text &&
	       (strchr("=+-@'", *text) || isspace((u8)*text) ||
		(strpbrk(text, "0123456789") && !text[strspn(text, "0123456789.,:/-eE% ")]));
}

static void print_csv_text(const char *text)
{
	bool quoted = strpbrk(text, "\",;\t\r\n");

	printf("%s%s", quoted ? "\"" : "", needs_apostrophe(text) ? "'" : "");
	for (; *text; text++) {
		if (*text == '"')
			putchar('"');
		putchar(*text);
	}
	printf("%s", quoted ? "\"" : "");
}

static void print_csv_row(const char *path, const struct marks *marks)
{
	print_csv_text(path);
	printf(",%zu,%zu,", marks->right, marks->asked);
	print_csv_text(buffer_text(&marks->problems));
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

enum exit_status do_mark(const struct invocation *invocation)
{
	enum exit_status status = EXIT_FINE;
	struct sheet against = {};
	struct paths files = {};
	int width;

	if (invocation->against)
		solve_file(&against, invocation->against);
	for (int i = 0; i < invocation->count; i++)
		paths_add(&files, invocation->operands[i]);
	width = width_of_names(&files);
	if (invocation->csv)
		puts("file,right,asked,problems");
	else
		printf("%-*s right asked  problems\n", width, "file");

	for (size_t i = 0; i < files.count; i++) {
		struct buffer name = {};
		struct marks marks = {};

		if (!mark_file(&marks, files.each[i], invocation->against ? &against : NULL))
			status = EXIT_REFUSED;
		buffer_add_printable(&name, files.each[i]);
		if (invocation->csv)
			print_csv_row(name.chars, &marks);
		else
			print_table_row(name.chars, width, &marks);
		buffer_free(&name);
		buffer_free(&marks.problems);
		flush_stdout();
	}
	paths_free(&files);
	sheet_free(&against);
	return status;
}
