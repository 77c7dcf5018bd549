/* SPDX-License-Identifier: GPL-2.0 */
/* The ways to write a workload. Each turns its text into changes to blocks. */
#ifndef V4MEMCTL_FORMATS_H
#define V4MEMCTL_FORMATS_H

#include "call.h"
#include "lib/reader.h"
#include "workload/workload.h"

/* The blocks that are live at this point of the workload. */
struct blocks {
	struct workload *workload;
	const struct reader *reader;	/* NULL for a generator */
	void *live;		/* a tree */
	u32 *free_slots;
	size_t free_count;
	u32 slots;
};

/* A block is known by a name, or by an id if that is NULL. */
struct block_key {
	u64 id;
	const char *name;
};

/* Blocks whose addresses a log does not show get ids from here on, where no address is. */
#define FIRST_UNSEEN	(1ULL << 63)

/* For a block that can never be freed. No name has a space. */
#define UNNAMED		" "

#define BY_ID(number)	((struct block_key){ .id = (number) })
#define BY_NAME(text)	((struct block_key){ .name = (text) })

/* blocks.c */
bool block_is_live(const struct blocks *blocks, struct block_key key);
void block_place(struct blocks *blocks, struct block_key key, u64 size, u64 address);
void block_set(struct blocks *blocks, struct block_key key, u64 size);
bool block_free(struct blocks *blocks, struct block_key key);
bool block_leak(struct blocks *blocks, struct block_key key);
void block_rename(struct blocks *blocks, struct block_key from, struct block_key to);
void blocks_free_all(struct blocks *blocks);
void blocks_destroy(struct blocks *blocks);

static inline void assume(const struct blocks *blocks, enum assumption assumption)
{
	blocks->workload->assumed[assumption]++;
}

#define warn_of(blocks, text, ...) \
	buffer_add(&(blocks)->workload->warnings, "Note: " text ".\n", ##__VA_ARGS__)

#define RECORD_WITH_VALGRIND "valgrind --trace-malloc=yes --log-file=log ./program"

#define give_up(reader, ...) (reader_complain(reader, __VA_ARGS__), exit(EXIT_TROUBLE))

/* The next line that is more than a comment, without the spaces in front; or NULL. */
static inline char *next_statement(struct reader *reader)
{
	char *line;

	while ((line = reader_next(reader))) {
		*strchrnul(line, '#') = '\0';
		line += strspn(line, " ");
		if (*line)
			return line;
	}
	return NULL;
}

typedef void format_fn(struct blocks *blocks, struct reader *reader);

/* text.c chooses among the others. */
format_fn read_text, read_trace, read_list, read_scenario, read_mtrace, read_valgrind, read_ltrace;
bool is_mtrace_line(const char *line);
bool is_valgrind_line(const char *line);
bool is_ltrace_line(const char *line);

/* foreign.c */
const char *foreign_format_of(const char *line, bool is_first);
__noreturn void refuse_foreign(const char *path, const char *format);

/* logged.c: what a real program's allocator did, by the addresses that it gave. */
void logged_alloc(struct blocks *blocks, u64 address, u64 size);
void logged_realloc(struct blocks *blocks, u64 from, u64 to, u64 size);
void logged_free(struct blocks *blocks, u64 address);
void logged_call(struct blocks *blocks, const struct call *call, u64 result);

/* generators.c */
extern const char *const generator_names[];
void generate(struct blocks *blocks, int generator, u64 seed, u64 operations);

#endif
