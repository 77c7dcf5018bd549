/* SPDX-License-Identifier: GPL-2.0 */
/* The commands of an exercise with their answers: the right ones, or a student's. */
#ifndef V4MEMCTL_SHEET_H
#define V4MEMCTL_SHEET_H

#include "lib/reader.h"
#include "quiz.h"
#include "scenario/command.h"

struct sheet_line {
	size_t number;		/* in its file */
	char *command;		/* in its plain spelling; NULL on a line that is only an answer */
	char *answer;		/* "" if there is none */
	bool is_question;	/* only in a key */
	enum result_form form;	/* likewise */
	char *typed;		/* likewise: the command as the exercise has it */
	char *reasons;		/* likewise: lines, if they were asked for */
};

struct sheet {
	struct sheet_line *lines;
	size_t count;
};

/* A student's file, as it was written. */
struct hand_in {
	struct sheet text;		/* each line is all in its @answer */
	struct exercise exercise;	/* that it says that it is */
	char student[200];		/* the name that it gives, or "" */
};

enum grade { GRADE_WRONG, GRADE_HEDGED, GRADE_UNREADABLE, GRADE_BLANK, GRADE_MISSING, GRADE_RIGHT };

/* Of one question. */
struct mark {
	const struct sheet_line *asked;
	enum grade grade;
	size_t line;		/* in the student's file; 0 if it is missing */
	char *answer;		/* that earned this grade, or NULL */
};

struct marks {
	size_t right;
	size_t asked;
	size_t lost_commands;	/* that are no questions */
	struct mark *each;	/* NULL if the file could not be marked */
	struct buffer problems;
};

/* hand_in.c */
const char *hand_in_read(struct hand_in *hand_in, struct reader *reader);
void hand_in_interpret(struct sheet *sheet, const struct hand_in *hand_in, const struct sheet *key);

/* sheet.c */
char *plain_command(const char *typed, size_t length);
struct sheet_line *sheet_add(struct sheet *sheet, size_t number, char *command, const char *answer);
void sheet_solve(struct sheet *key, struct reader *reader, bool with_reasons);
void sheet_solve_text(struct sheet *key, const char *text, bool with_reasons);
void sheet_free(struct sheet *sheet);

/* marks.c */
size_t count_questions(const struct sheet *key);
void mark_sheet(struct marks *marks, const struct sheet *key, const struct sheet *sheet);
void marks_free(struct marks *marks);

#endif
