// SPDX-License-Identifier: GPL-2.0
/* The output of tools that sum a program's allocations up, or that log something else. */
#include <fnmatch.h>

#include "formats.h"

#define LONGEST_SIGN 200

static const struct {
	const char *pattern;
	bool only_first;		/* line */
	const char *format;
} signs[] = {
	{ "v [0-9a-f]* [0-9]", true, "heaptrack" },
	{ "heaptrack output will be written to *", false, "heaptrack" },
	{ "Debuggee command was: *", false, "heaptrack" },
	{ "desc: *", true, "massif" },
	{ "Massif arguments: *", false, "massif" },
	{ "==*== Massif, a heap profiler*", false, "massif" },
	{ "{*dhatFileVersion*", true, "DHAT" },
	{ "==*== DHAT, a dynamic heap analysis tool*", false, "DHAT" },
	{ "heap profile: *", true, "gperftools" },
	{ "heap_v2/*", true, "jemalloc's profiler" },
	{ "*<jemalloc>:*", false, "jemalloc" },
	{ "___ Begin jemalloc statistics ___*", false, "jemalloc" },
	{ "*core.*alloc.entry*", false, "jemalloc" },
	{ "<valgrindoutput>*", false, "valgrind --xml" },
	{ "*execve(\"*", true, "strace" },
};

/* The name of the tool that writes such a line, or NULL. */
const char *foreign_format_of(const char *line, bool is_first)
{
	char start[LONGEST_SIGN + 1];

	snprintf(start, sizeof(start), "%.*s", LONGEST_SIGN, line);
	for (size_t i = 0; i < ARRAY_SIZE(signs); i++)
		if ((is_first || !signs[i].only_first) && !fnmatch(signs[i].pattern, start, 0))
			return signs[i].format;
	return NULL;
}

void refuse_foreign(const char *path, const char *format)
{
	die(EXIT_TROUBLE, "%s is the output of %s, which compare does not read; record a log with '%s'",
	    path, format, RECORD_WITH_VALGRIND);
}
