// SPDX-License-Identifier: GPL-2.0
/* glibc's mtrace: "+ ADDRESS SIZE", "- ADDRESS", and "<" then ">", after an optional caller. */
#include "formats.h"

struct record {
	char sign;
	u64 address;
	u64 size;
};

/* A caller is "@ ./program:[0x1371]", and its path may have spaces. */
static const char *skip_caller(const char *line)
{
	const char *end = strrchr(line, ']');

	if (*line != '@')
		return line;
	if (!end)
		end = strchrnul(line + 1 + strspn(line + 1, " "), ' ') - 1;
	return end + 1 + strspn(end + 1, " ");
}

static bool parse_record(const char *line, struct record *record)
{
	char address[24];
	int fields;

	*record = (struct record){};
	line = skip_caller(line);
	if (!*line || !strchr("+-<>!", *line) || line[1] != ' ')
		return false;
	fields = sscanf(line, "%c %23s %llx", &record->sign, address, &record->size);
	if (fields != (strchr("-<", *line) ? 2 : 3))
		return false;
	record->address = strtoull(address, NULL, 16);
	return !strncasecmp(address, "0x", 2) || !strcmp(address, "(nil)");
}

bool is_mtrace_line(const char *line)
{
	struct record record;

	return !strncmp(line, "= Start", strlen("= Start")) || parse_record(line, &record);
}

void read_mtrace(struct blocks *blocks, struct reader *reader)
{
	struct record record;
	const char *line;
	size_t unended = 0, torn = 0;
	bool is_shared = false;
	u64 resized = 0;

	while ((line = reader_next(reader))) {
		/* A child writes out its copy of the buffer, which may begin in the middle of a line. */
		unended += !strncmp(line, "= Start", strlen("= Start"));
		unended -= unended && !strncmp(line, "= End", strlen("= End"));
		is_shared |= unended > 1 || (torn && *line);
		if (!parse_record(line + strspn(line, " "), &record)) {
			torn += unended && strstr(line, "0x");
			continue;
		}
		switch (record.sign) {
		case '+':
			logged_alloc(blocks, record.address, record.size);
			break;
		case '-':
			logged_free(blocks, record.address);
			break;
		case '<':
			resized = record.address;
			break;
		case '>':
			logged_realloc(blocks, resized, record.address, record.size);
			resized = 0;
			break;
		default:
			assume(blocks, ASSUMED_FAILED_CALL);
		}
	}
	if (is_shared || blocks->workload->assumed[ASSUMED_MISSED_FREE])
		warn_of(blocks, "%s, and the two cannot be told apart; valgrind's log can",
			is_shared ? "a second process wrote to this log" :
				    "a second process may have written to this log");
}
