// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "formats/formats.h"
#include "lib/words.h"

static const char *const assumptions[ASSUMPTIONS] = {
	[ASSUMED_WRITE] = "a 'w' is a write, and changes no allocation",
	[ASSUMED_NULL_FREE] = "an 'f' of an id that is not allocated is free(NULL)",
	[ASSUMED_LEAK] = "an 'a' of an id that is live leaks its first block",
	[ASSUMED_SIZE] = "a missing size is the one before",
	[ASSUMED_UNKNOWN_FREE] = "a free of a block from outside the log does nothing",
	[ASSUMED_UNKNOWN_REALLOC] = "a realloc of a block from outside the log allocates",
	[ASSUMED_MISSED_FREE] = "a block whose address is handed out again was freed unseen",
	[ASSUMED_FAILED_CALL] = "a request that failed in the real program is left out",
	[ASSUMED_MISNAMED] =
		"a call with an impossible size or result was misnamed, and is left out",
	[ASSUMED_ALIGNMENT] = "a request for aligned memory is an ordinary one",
	[ASSUMED_MEMALIGN_FREE] =
		"a free of an unknown address is of the last posix_memalign, whose own is not logged",
	[ASSUMED_OTHER_PROCESS] = "a call by another process than the first is left out",
	[ASSUMED_ONE_SCHEME] = "a command that only some schemes have is left out",
	[ASSUMED_JOB_TWICE] = "a job whose name is in use is one more job",
	[ASSUMED_JOINED] = "extents that touch are one hole, unless given by size alone",
};

/* A line for each, with how often it was needed; and then the warnings. */
void workload_add_assumptions(const struct workload *workload, struct buffer *lines)
{
	for (int i = 0; i < ASSUMPTIONS; i++)
		if (workload->assumed[i])
			buffer_add(lines, "Assumed %llu time%s: %s.\n", workload->assumed[i],
				   plural(workload->assumed[i]), assumptions[i]);
	buffer_add(lines, "%s", buffer_text(&workload->warnings));
}

static void open_text(struct reader *reader, const char *source, bool is_file)
{
	if (!is_file && *source == '+')
		reader_from_text(reader, "the list", source);
	else if (!is_file && !strpbrk(source, "./") && strcmp(source, "-"))
		die(EXIT_TROUBLE, "'%s' is no file, list (+10,+20,-0) or generator (%s)", source,
		    "uniform, two-sizes, phases");
	else
		reader_open(reader, source);
}

/* @source is a file, a generator's name, or a list. */
void workload_read(struct workload *workload, const char *source, u64 seed, u64 operations)
{
	bool is_file = !access(source, F_OK);
	int generator = is_file ? -1 : find_word(generator_names, source);
	struct blocks blocks = { .workload = workload };
	struct reader reader;

	*workload = (struct workload){};
	steps_start(workload);
	if (generator >= 0) {
		generate(&blocks, generator, seed, operations);
	} else {
		open_text(&reader, source, is_file);
		read_text(&blocks, &reader);
		reader_close(&reader);
	}
	blocks_destroy(&blocks);
}

void workload_close(struct workload *workload)
{
	fclose(workload->steps);
	symbols_clear(&workload->names);
	free(workload->layout.extents);
	buffer_free(&workload->layout.options);
	buffer_free(&workload->warnings);
}
