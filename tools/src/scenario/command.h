/* SPDX-License-Identifier: GPL-2.0 */
/* A command of the scenario language: a verb, and the values of its parameters. */
#ifndef V4MEMCTL_COMMAND_H
#define V4MEMCTL_COMMAND_H

#include "lib/buffer.h"
#include "lib/notation.h"
#include "lib/reals.h"
#include "session/symbols.h"

#define MAX_PARAMETERS	5
#define MAX_OPTIONS	16
#define MAX_REFUSALS	8
#define MAX_DOUBTS	5	/* that are told of one run */

struct kind_traits;
struct session;
struct command;

enum arg_type {
	ARG_NUMBER,		/* or a name, perhaps with an offset */
	ARG_BYTE,		/* the same, but too small to have a comma in it */
	ARG_SIGNED,
	ARG_OFFSET,		/* a number that may have a minus sign */
	ARG_EXTENT,		/* SIZE@ADDRESS, or a size alone */
	ARG_PLACE,		/* a number, or SIZE@ADDRESS */
	ARG_REGISTERS,		/* PAGE:PAR/PDR */
	ARG_SEGMENT,		/* LIMIT@BASE[:down] */
	ARG_MAPPING,		/* two numbers, as its name says: PAGE:FRAME */
	ARG_WORD,		/* this and those below take no units and no names */
	ARG_CHOICE,		/* one of the parameter's choices */
	ARG_KIND,		/* of arena */
	ARG_HEAP_KIND,
	ARG_TRIGGER,		/* when to compact */
	ARG_ACCUMULATOR,	/* up to four words, with commas */
	ARG_REPLACEMENT,	/* a pager's policy */
	ARG_HEX,		/* pairs of hex digits */
	ARG_PAGE,		/* one, as a reference string has it */
	ARG_PAGES,		/* a reference string: all the rest of the line */
	ARG_ADDRESSES,		/* the same, of addresses */
	ARG_SPLIT,		/* widths in bits, as in 10+10 */
	ARG_WIDTH,		/* a size, in any measure; this and the next two have their own units */
	ARG_TIME,
	ARG_CHANCE,
};

/* Only a verb's last parameter may repeat. */
enum arity {
	EXACTLY_ONE,
	OPTIONAL,
	ONE_OR_MORE,
	ANY_NUMBER,
};

/* An argument that a verb takes by position, or an option that it takes as NAME=VALUE. */
struct parameter {
	const char *name;
	enum arg_type type;
	enum arity arity;
	const char *const *choices;
	u32 flag;		/* tells the module that this option was given */
	u32 unit;		/* the bytes in each thing that it counts, if that is not 1 */
	u32 most;		/* of a first parameter that repeats; 0 for no limit */
	bool may_be_unknown;	/* it takes a question mark */
	const char *const *(*list_names)(void);	/* that may stand in place of a number */
};

/* How an answer is compared with a result. */
enum result_form {
	RESULT_IN_ORDER,
	RESULT_IN_CASE,		/* in order too, but A and a are two names */
	RESULT_FIELDS,		/* NAME=VALUE, in any order */
	RESULT_BITS,		/* ones and zeros, which are no number */
	RESULT_COUNTS,		/* of faults and such; one alone need not be named */
	RESULT_OUTCOMES,	/* F or H for each reference */
	RESULT_TIME,		/* in any unit; or a chance */
	RESULT_RIGHTS,		/* letters, in any order */
	RESULT_HIT_OR_MISS,
};

/* When the meaning of a refusal is shown, besides by 'help'. */
enum showing {
	LESSON,			/* under --explain */
	MISTAKE,		/* also without that */
	EXPLAINED,		/* only if the command has no explanation of its own */
};

/**
 * struct refusal - what an errno means as the result of a command
 * @error: the errno
 * @showing: when
 * @meaning: in general
 * @advisor: it may put a more exact meaning into the session's advice
 * @suits: which kinds of arena would do; their names take the place of KINDS in @meaning
 * @on_pager: it holds only for a command that went to the pager
 * @for_page: in place of a meaning that needs a command line
 */
struct refusal {
	int error;
	enum showing showing;
	const char *meaning;
	void (*advisor)(struct session *session, const struct command *command);
	bool (*suits)(const struct kind_traits *kind);
	bool on_pager;
	const char *for_page;
};

/* What 'undo' must know of a verb that has the machine for its subject, or may have. */
enum machine_use {
	CHANGES_MACHINE,
	LEAVES_MACHINE,
	BOOTS_MACHINE,
	SPAWNS_PROCESS,
};

/* What a command is to 'compare', which takes only the requests that every scheme has. */
enum workload_step {
	NO_STEP,
	STARTS_ARENA,
	ALLOCATES_BLOCK,
	FREES_BLOCK,
	RESIZES_BLOCK,
	STARTS_JOB,
	RESIZES_JOB,
	ENDS_JOB,
	SETS_UNITS,
};

/**
 * struct verb - one command of the language
 * @name: as typed
 * @help: what it does
 * @example: a short scenario that uses it
 * @run: carry it out, and return 0 or a positive errno
 * @code: for @run, where one function serves several verbs
 * @parameters: its arguments, in order
 * @options: its NAME=VALUE arguments; the list ends with an empty entry
 * @refusals: what its errors mean, where common_refusals[] does not say it
 * @gives_number: its result can be given a name
 * @only_looks: it changes nothing that 'undo' should take back
 * @machine_use: for 'undo' too
 * @workload_step: for 'compare'
 * @drawn_in_parts: the page gives a step to each change that it makes to core
 * @begins_afresh: it replaces the arena, the pager or the table
 * @gives_pages: that table has pages, so after it "2,221" is an address and no pair
 * @or_pager: it works on the pager instead, if that was started after the arena
 * @form: of its result
 * @usage: its form for people, where the names of @parameters do not say it all
 * @is_complete: for a rule on which arguments go together
 */
struct verb {
	const char *name;
	const char *help;
	const char *example;
	int (*run)(struct session *session, const struct command *command);
	unsigned int code;
	struct parameter parameters[MAX_PARAMETERS + 1];
	const struct parameter *options;
	struct refusal refusals[MAX_REFUSALS + 1];
	bool gives_number;
	bool only_looks;
	enum machine_use machine_use;
	enum workload_step workload_step;
	bool drawn_in_parts;
	bool begins_afresh;
	bool gives_pages;
	bool or_pager;
	enum result_form form;
	const char *usage;
	bool (*is_complete)(const struct command *command);
};

/* What a verb works on. */
enum subject {
	SUBJECT_LAST,		/* whichever was used last */
	SUBJECT_MACHINE,
	SUBJECT_ARENA,
	SUBJECT_UNIT,
	SUBJECT_TABLE,
	SUBJECT_PAGER,
	SUBJECT_SUMS,
};

/* The verbs of one file. The list ends with an empty entry. */
struct verb_group {
	const char *title;
	enum subject subject;
	const struct verb *verbs;
};

/* What a size says that it counts. */
enum measure {
	IN_ADDRESSES,		/* it does not say */
	IN_BYTES,
	IN_WORDS,
	IN_BITS,		/* of an address */
	IN_PAGES,		/* or frames */
};

/* What was typed for a parameter. */
struct arg {
	const char *text;		/* NULL if nothing was */
	const struct symbol *name;	/* if it is just a name */
	u64 value;			/* a number, an address, a page, or a choice's index */
	u64 size;			/* of an extent; a PAR; a frame; a trigger's value */
	u64 pdr;
	bool has_address;		/* it was written SIZE@ADDRESS */
	bool grows_down;
	bool is_unknown;
	bool is_listed;			/* @value is its place among the parameter's names */
	enum measure measure;
	struct duration time;
	double chance;
};

/* What the lines so far mean for the reading of the next. */
struct context {
	bool has_pages;			/* the last table has */
	bool has_bytes;			/* some size since the last new start was in those */
	bool has_words;
};

/* A parsed line. It points into the line's text. One serves for all the lines of a run. */
struct command {
	struct context context;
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
	enum notation notation;		/* of its first number that is not plain */
	struct buffer doubt;		/* about a number that may have been meant otherwise */
	struct buffer error;
};

/* parser.c */
bool command_parse(struct command *command, char *line, struct symbols *names);
void add_single_spaced(struct buffer *buffer, const char *text);

/* command.c */
const struct arg *arg_named(const struct command *command, const char *name);
const struct arg *arg_list(const struct command *command, const char *name, size_t *count);
u32 option_flags(const struct command *command);
const char *const *parameter_choices(const struct parameter *parameter);
__printf(2, 3) bool command_refuse(struct command *command, const char *format, ...);
void command_free(struct command *command);

static inline bool arg_is_given(const struct command *command, const char *name)
{
	return arg_named(command, name)->text;
}

static inline const char *arg_text(const struct command *command, const char *name)
{
	return arg_named(command, name)->text;
}

static inline u64 arg_value(const struct command *command, const char *name)
{
	return arg_named(command, name)->value;
}

static inline u64 arg_value_or(const struct command *command, const char *name, u64 fallback)
{
	return arg_is_given(command, name) ? arg_value(command, name) : fallback;
}

/* A number too large for its field stays too large, rather than wrapping. */
static inline u32 narrow(u64 number)
{
	return min(number, UINT32_MAX);
}

static inline u32 arg_u32(const struct command *command, const char *name)
{
	return narrow(arg_value(command, name));
}

static inline struct v4mem_extent arg_extent(const struct arg *arg)
{
	return (struct v4mem_extent){ arg->value, arg->size };
}

/* For a parameter of type ARG_PLACE that names a size, or SIZE@ADDRESS. */
static inline u64 arg_size(const struct command *command, const char *name)
{
	const struct arg *arg = arg_named(command, name);

	return arg->has_address ? arg->size : arg->value;
}

static inline struct v4mem_compaction arg_compaction(const struct arg *arg)
{
	return (struct v4mem_compaction){ arg->value, narrow(arg->size) };
}

#endif
