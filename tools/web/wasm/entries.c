// SPDX-License-Identifier: GPL-2.0
/* The command line, and completion. */
#include <wasi/api.h>

#include "entries.h"
#include "imports.h"
#include "scenario/completion.h"

int main(int argc, char **argv);

char **get_words(int *count)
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

static void pass_on(const struct message *message, const char *text)
{
	js_message(message->kind, message->line, message->option ? message->option : "", text);
}

/* The page calls this first. */
EXPORTED(for_page)
{
	messages_go_to_page(pass_on);
}
