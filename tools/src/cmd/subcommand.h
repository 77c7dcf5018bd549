/* SPDX-License-Identifier: GPL-2.0 */
/* What a subcommand says of itself, and what it is given. */
#ifndef V4MEMCTL_SUBCOMMAND_H
#define V4MEMCTL_SUBCOMMAND_H

#include <limits.h>

#include "lib/util.h"

#define MAX_TOOL_OPTIONS	20
#define ANY_COUNT		INT_MAX

/* What it means to give an option's value more than once. */
enum repetition {
	ONLY_ONCE,
	LAST_COUNTS,
	EACH_COUNTS,
};

/* Options may come before the subcommand, so a name takes a value either everywhere or nowhere. */
struct tool_option {
	const char *name;
	const char *value;	/* "" if it takes none */
	const char *help;
	enum repetition repetition;
};

#define OPTION_LOCAL	{ "local", "", "do without the module: no root, no VM, the same answers" }
#define OPTION_CORE	{ "core", "SIZE", "bytes of core under --local (4M)", LAST_COUNTS }
#define OPTION_EXPLAIN	{ "explain", "", "say why each answer came out so" }
#define OPTION_HTML	{ "html", "FILE", "also write a self-contained page", LAST_COUNTS }
#define OPTION_JSON	{ "json", "", "print JSON, not a table" }
#define OPTION_CSV	{ "csv", "", "print CSV, not a table" }
#define OPTION_SEED	{ "seed", "N", "for an exercise, a generator or the policy random (1)", LAST_COUNTS }
#define OPTION_REFERENCES { "references", "FILE", "write what the programs touch, as a trace" }
#define OPTION_MINE	{ "mine", "FILE.c", "also run your own policy; this implies --local", EACH_COUNTS }
#define OPTION_FORCE	{ "force", "", "overwrite whatever else the file or device holds" }

/* An option that is on the command line, with its values in order. One that takes none has "". */
struct given_option {
	const char *name;
	char **values;
	int count;
};

struct invocation {
	char **operands;
	int count;
	struct given_option *options;
	int option_count;
	/* These two options are so common that they have fields. */
	const char *html;
	bool force;
};

typedef enum exit_status subcommand_fn(const struct invocation *invocation);

/**
 * struct subcommand - one command of v4memctl
 * @name: as typed
 * @help: what it does
 * @usage: its form
 * @least: of operands
 * @most: likewise
 * @options: those that it takes
 * @run: carry it out; NULL in a build that cannot
 * @print_more_help: what its help says after the options, if anything
 * @always_local: it never uses the module
 * @runs_program: its first operand is a program, and all that follows is that program's own
 * @without_module: what to do in place of --local, if it has none
 */
struct subcommand {
	const char *name;
	const char *help;
	const char *usage;
	int least;
	int most;
	struct tool_option options[MAX_TOOL_OPTIONS + 1];
	subcommand_fn *run;
	void (*print_more_help)(void);
	bool always_local;
	bool runs_program;
	const char *without_module;
};

#define for_each_option(option, subcommand) \
	for (option = (subcommand)->options; option->name; option++)

/* WebAssembly cannot reach the module. There --local is implied, and tools/host/device is left out. */
#ifdef __wasm__
#define ONLY_LOCAL	true
#define ON_DEVICE(run)	NULL
#else
#define ONLY_LOCAL	false
#define ON_DEVICE(run)	run
#endif

/* In tools/host. */
subcommand_fn do_grade, do_linux, do_map, do_status, do_mkswap, do_swapon, do_swapoff;

/* options.c. A value that is not what its option needs ends the program. */
const struct tool_option *find_option(const struct subcommand *subcommand, const char *name);
struct given_option option_given(const struct invocation *invocation, const char *name);
const char *option_text(const struct invocation *invocation, const char *name);
u64 option_number(const struct invocation *invocation, const char *name, u64 fallback);
u64 option_nanoseconds(const struct invocation *invocation, const char *name, u64 fallback);

static inline bool has_option(const struct invocation *invocation, const char *name)
{
	return option_given(invocation, name).count;
}

static inline const char *option_text_or(const struct invocation *invocation, const char *name,
					 const char *fallback)
{
	return has_option(invocation, name) ? option_text(invocation, name) : fallback;
}

#endif
