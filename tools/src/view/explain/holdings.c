// SPDX-License-Identifier: GPL-2.0
/* Why the holes and the processes are where they are: by who holds what. */
#include "alloc/kinds.h"
#include "listings.h"
#include "sentences.h"

/* With more names, it would take too long to find each block's. */
#define MAX_NAMES_SEARCHED 1000

/* The name that was given to @address last, in this arena; or NULL. */
static const char *name_of_block(const struct session *session, u64 address)
{
	if (session->names.count > MAX_NAMES_SEARCHED)
		return NULL;
	return latest_name_for(&session->names, address, 1, session->arena_began_at);
}

static void add_holding(struct buffer *list, const struct session *session, enum v4mem_where where,
			const struct v4mem_row *row)
{
	const struct v4mem_event holding = { .where = where, .role = row->role, .who = row->owner };
	const char *name = row->role == V4MEM_ROLE_BLOCK ? name_of_block(session, row->owner) : NULL;

	if (row->role == V4MEM_ROLE_BLOCK)
		buffer_add(list, "%.64s", name ? name : "a block");
	else
		buffer_add(list, "%s", owner_phrase(session, &holding).text);
	buffer_add(list, " has %s", extent_phrase(session, &holding, row->extent).text);
}

static void tell_holdings(struct session *session, enum v4mem_where where, struct table *table)
{
	struct buffer list = {};
	size_t count = 0;

	/* A row begins with its extent. */
	if (table->count)
		qsort(table->rows, table->count, sizeof(*table->rows), compare_addresses);
	for (size_t i = 0; i < table->count; i++)
		if (table->rows[i].role != V4MEM_ROLE_FREE && begin_item(&list, count++))
			add_holding(&list, session, where, &table->rows[i]);
	if (count)
		because(session, "the holes are all that is not in use: %s", list.chars);
	else
		because(session, "nothing is in use, so all of it is free");
	buffer_free(&list);
}

/* That is the usual slip in an answer: two holes are written as one. */
static void tell_touching_holes(struct session *session, struct table *holes)
{
	const struct v4mem_event in_arena = { .where = V4MEM_WHERE_ARENA };
	bool are_buddies = session->kind == V4MEM_KIND_BUDDY && !session->heap_pid;

	if (holes->count)
		qsort(holes->rows, holes->count, sizeof(*holes->rows), compare_addresses);
	for (size_t i = 1; i < holes->count; i++) {
		struct v4mem_extent lower = holes->rows[i - 1].extent, upper = holes->rows[i].extent;

		if (end_of(lower) != upper.address)
			continue;
		because(session, "%s and %s touch, but stay two holes: %s",
			extent_phrase(session, &in_arena, lower).text,
			extent_phrase(session, &in_arena, upper).text,
			are_buddies ? "they are not each other's buddies" : "this arena has not joined them");
		return;
	}
}

void explain_arena_holes(struct session *session)
{
	struct table table = {};

	if (!session->explaining)
		return;
	if (link_fetch(&session->link, V4MEM_TABLE_BUSY, session->heap_pid, &table))
		because(session, "these are the ranges that were never handed out, or have been freed");
	else
		tell_holdings(session, V4MEM_WHERE_ARENA, &table);
	if (!link_fetch(&session->link, V4MEM_TABLE_HOLES, session->heap_pid, &table))
		tell_touching_holes(session, &table);
	free(table.memory);
}

void explain_machine_holes(struct session *session, enum v4mem_table map)
{
	bool is_core = map == V4MEM_TABLE_COREMAP;
	struct table table = {};

	if (!session->explaining)
		return;
	if (!link_fetch(&session->link, is_core ? V4MEM_TABLE_CORE : V4MEM_TABLE_SWAP, 0, &table) &&
	    table.count)
		tell_holdings(session, is_core ? V4MEM_WHERE_CORE : V4MEM_WHERE_SWAP, &table);
	free(table.memory);
}

static void tell_process(struct session *session, const struct v4mem_process *process)
{
	struct phrase who = phrase("process %u, %s and of age %llu,", process->pid,
				   process->state & V4MEM_ASLEEP ? "asleep" : "awake", process->age);

	if (process->place == V4MEM_ZOMBIE)
		because(session, "process %u has ended, and its parent has not waited for it", process->pid);
	else if (process->place == V4MEM_IN_CORE)
		because(session, "%s is in core: it has %u clicks from click %llu", who.text,
			process->size, process->address);
	else
		because(session, "%s is on swap: its %u clicks are written from block %llu", who.text,
			process->size, process->address);
}

void explain_processes(struct session *session, const struct table *processes)
{
	size_t told = min_t(size_t, processes->count, MAX_LISTED_IN_REASON);

	for (size_t i = 0; i < told; i++)
		tell_process(session, &processes->processes[i]);
	if (told < processes->count)
		because(session, "and so on, for %zu more", processes->count - told);
}
