// SPDX-License-Identifier: GPL-2.0
/*
 * What JavaScript calls. An instance serves one command, as a process does: it gets its words as
 * WASI's arguments, and ends with exit().
 */
#include <wasi/api.h>

#include "cmd/subcommands.h"
#include "scenario/completion.h"
#include "unix/os.h"
#include "view/page/timeline.h"

#define EXPORTED(name) \
	void name(void); \
	__attribute__((export_name(#name))) void name(void)

/* The words of v4_start(), after the program's name. An empty one is not given. */
enum { WORD_ROOT = 1, WORD_KEEP, WORD_BOOT, WORD_PROGRAM, FIRST_ADDED };

#define CORE_BYTES (4 << 20)

int main(int argc, char **argv);

static struct os *os;

static char **get_words(int *count)
{
	size_t words, bytes;
	char **each;

	if (__wasi_args_sizes_get(&words, &bytes))
		abort();
	each = allocate_zeroed((words + 1) * sizeof(*each));
	if (__wasi_args_get((u8 **)each, allocate_zeroed(bytes)))
		abort();
	*count = words;
	return each;
}

EXPORTED(v4memctl)
{
	int count;
	char **words = get_words(&count);

	exit(main(count, words));
}

/* Print what could follow a line. Its words are the line, and "prompt" if it is typed at one. */
EXPORTED(complete)
{
	int count;
	char **words = get_words(&count);
	bool at_prompt = count > 2;

	for (int index = 0;; index++) {
		struct completion found = completion_find(words[1], index);

		if (!found.word)
			exit(EXIT_FINE);
		if (at_prompt || !found.only_at_prompt)
			printf("%s\t%s\n", found.word, found.help ? found.help : "");
		free(found.word);
	}
}

static const char *unless_empty(const char *word)
{
	return *word ? word : NULL;
}

/* 'v4memctl unix' in parts, as a browser lets nothing wait for the keyboard. */
EXPORTED(v4_start)
{
	int count;
	char **words = get_words(&count);

	link_use_local(CORE_BYTES);
	os = unix_start(&(struct invocation){
		.root = unless_empty(words[WORD_ROOT]),
		.keep = unless_empty(words[WORD_KEEP]),
		.boot = unless_empty(words[WORD_BOOT]),
		.operands = &words[WORD_PROGRAM],
		.count = *words[WORD_PROGRAM] ? 1 : 0,
		.added = &words[FIRST_ADDED],
		.added_count = count - FIRST_ADDED,
	});
}

EXPORTED(v4_take_turn)
{
	if (os->ended)
		exit(unix_finish());
	os_take_turn(os);
}

EXPORTED(v4_toggle_pace)
{
	os->paced = !os->paced;
}

/* As V4's sync does. */
EXPORTED(v4_keep)
{
	keep_sync(&os->keep, os->fs);
}

/* Write a page of one step, with core and swap as they are now. */
EXPORTED(v4_draw)
{
	struct timeline *timeline = timeline_start("machine.html", "");

	journal_begin(&os->journal);
	timeline_add(timeline, &os->journal.session, &(struct moment){ .command = "", .verb = "" });
	timeline_finish(timeline);
}
