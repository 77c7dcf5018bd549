/* SPDX-License-Identifier: GPL-2.0 */
/* The scenario language: its verbs, and the parsing of a line. */
#ifndef V4MEMCTL_LANGUAGE_H
#define V4MEMCTL_LANGUAGE_H

#include "symbols.h"

#define MAX_OPTIONS 12

struct session;
struct command;

/* Each type of argument is a letter in a verb's signature. */
enum arg_type {
	ARG_NUMBER = 'n',	/* or a name, perhaps with an offset */
	ARG_PID = 'p',
	ARG_SIGNED = 's',
	ARG_EXTENT = 'e',
	ARG_PLACE = 'a',	/* a number or an extent */
	ARG_REGISTERS = 'r',
	ARG_WORD = 'w',
	ARG_CHOICE = 'c',
	ARG_TRIGGER = 't',
};

struct arg {
	const char *text;		/* NULL for an option that was not given */
	const struct symbol *name;	/* if it is just a name */
	u64 value;			/* a number, an address, a page, or a choice's index */
	u64 size;			/* of an extent; a PAR; a trigger's value */
	u64 pdr;
};

struct verb_option {
	const char *name;
	enum arg_type type;
	const char *const *choices;
};

/* What a verb works on. */
enum subject {
	SUBJECT_LAST,		/* the machine or the arena, whichever was used last */
	SUBJECT_MACHINE,
	SUBJECT_ARENA,
	SUBJECT_UNIT,
};

/**
 * struct verb - one command of the language
 * @name: as typed
 * @signature: the types of its arguments; those after '[' are optional, '*'
 *	repeats the last, and a final '=' says that the result can be given a name
 * @run: carry it out, and return 0 or a positive errno
 * @code: for @run, where one function serves several verbs
 * @usage: its arguments, for people
 * @help: what it does
 * @choices: for its argument of type ARG_CHOICE
 * @options: its NAME=VALUE arguments
 */
struct verb {
	const char *name;
	const char *signature;
	int (*run)(struct session *session, const struct command *command);
	unsigned int code;
	const char *usage;
	const char *help;
	const char *const *choices;
	const struct verb_option *options;
};

struct verb_group {
	const char *title;
	enum subject subject;
	const struct verb *verbs;
};

/* Each of these lists ends with an empty entry. */
extern const struct verb machine_verbs[], unit_verbs[], arena_verbs[], heap_verbs[], job_verbs[];
extern const struct verb shared_verbs[];
extern const struct verb_group verb_groups[];

#define for_each_verb(verb, group)				\
	for (group = verb_groups; group->title; group++)	\
		for (verb = group->verbs; verb->name; verb++)

/* A parsed line. It points into the line's text. */
struct command {
	const struct verb *verb;	/* NULL for a blank line or a comment */
	enum subject subject;
	const char *comment;		/* if the line is nothing else */
	struct buffer typed;
	struct buffer expected;
	struct symbol *target;
	struct arg *args;
	size_t count;
	size_t room;
	struct arg options[MAX_OPTIONS];
	struct buffer error;
};

const struct verb *verb_find(const char *name, enum subject *subject, struct buffer *error);
bool command_parse(struct command *command, char *line, struct symbols *names);
void command_free(struct command *command);

/* A number too large for its field stays too large, rather than wrapping. */
static inline u32 narrow(u64 number)
{
	return min(number, UINT32_MAX);
}

static inline u64 arg_or(const struct command *command, size_t index, u64 fallback)
{
	return index < command->count ? command->args[index].value : fallback;
}

static inline struct v4mem_extent arg_extent(const struct arg *arg)
{
	return (struct v4mem_extent){ arg->value, arg->size };
}

static inline struct v4mem_compaction arg_compaction(const struct arg *arg)
{
	return (struct v4mem_compaction){ arg->value, narrow(arg->size) };
}

/* Bit n is set if option n was given: the options are listed in the order of their flags. */
static inline u32 options_given(const struct command *command, int count)
{
	u32 flags = 0;

	for (int i = 0; i < count; i++)
		flags |= !!command->options[i].text << i;
	return flags;
}

#endif
