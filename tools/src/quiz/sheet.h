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
};

struct sheet {
	struct sheet_line *lines;
	size_t count;
};

/* A student's file, as it was written. */
struct hand_in {
	struct sheet text;		/* each line is all in its @answer */
	struct exercise exercise;	/* that it says that it is */
};

struct marks {
	size_t right;
	size_t asked;
	struct buffer problems;
};

/* hand_in.c */
const char *hand_in_read(struct hand_in *hand_in, struct reader *reader);
void hand_in_interpret(struct sheet *sheet, const struct hand_in *hand_in, const struct sheet *key);

/* sheet.c */
char *plain_command(const char *typed, size_t length);
struct sheet_line *sheet_add(struct sheet *sheet, size_t number, char *command, const char *answer);
void sheet_solve(struct sheet *key, struct reader *reader);
void sheet_free(struct sheet *sheet);

/* marks.c */
size_t count_questions(const struct sheet *key);
void mark_sheet(struct marks *marks, const struct sheet *key, const struct sheet *sheet);

#endif
