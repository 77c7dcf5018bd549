/* SPDX-License-Identifier: GPL-2.0 */
/* Carrying out one parsed command, for run and shell. */
#ifndef V4MEMCTL_INTERPRETER_H
#define V4MEMCTL_INTERPRETER_H

#include "command.h"
#include "session/session.h"

/* interpreter.c */
enum subject command_subject(const struct session *session, const struct command *command);
void command_run(struct session *session, const struct command *command);
void command_print(const struct session *session, const struct command *command, bool reasons);
const char *command_doubt(const struct session *session, const struct command *command);
enum result_form command_result_form(const struct session *session, const struct command *command);
bool command_is_expected(const struct session *session, const struct command *command);

/* refusals.c */
void explain_refusal(struct session *session, const struct command *command, int err);
void add_meanings_of(struct buffer *buffer, int error);

#endif
