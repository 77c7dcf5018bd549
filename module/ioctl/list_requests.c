// SPDX-License-Identifier: GPL-2.0
/* The requests for tables and for the record of events. */
#include "requests.h"
#include "unix/describe.h"
#include "user_memory.h"

static int list_machine(struct client *client, enum v4mem_table table, struct sink *sink)
{
	union table_row row;
	u64 from = 0;
	size_t size;

	if (client_lock_machine(client))
		return -EINTR;
	for (u32 turn = 0; (size = describe_next_row(&the_machine, table, &from, &row)); turn++) {
		if (killed_by_now(turn))
			return -EINTR;
		sink->add(sink, &row, size);
	}
	return 0;
}

static void list_events(const struct event_log *log, struct sink *sink)
{
	for (u32 i = 0; i < log->count; i++)
		sink->add(sink, &log->events[i], sizeof(log->events[i]));
}

/* Only a walk over the holes reads a heap's bytes, so other tables leave its process be. */
static int list_arena(struct client *client, const struct v4mem_list *list, struct sink *sink)
{
	struct arena *arena;
	int err;

	err = client_get_arena(client, list->pid, list->table == V4MEM_TABLE_HOLES, &arena);
	if (err)
		return err;
	return arena_list(arena, list->table, sink);
}

static int list_pager(const struct client *client, const struct v4mem_list *list, struct sink *sink)
{
	if (list->pid)
		return -EINVAL;
	if (!client->pager)
		return -ENXIO;
	pager_list(client->pager, list->table, sink);
	return 0;
}

static int list_policies(const struct v4mem_list *list, struct sink *sink)
{
	struct v4mem_policy_info row;

	if (list->pid)
		return -EINVAL;
	for (u64 number = 0; registry_describe_from(number, &row); number = row.number + 1ULL)
		sink->add(sink, &row, sizeof(row));
	return 0;
}

static int list_table(struct client *client, const struct v4mem_list *list, struct sink *sink)
	__must_hold(&client->lock)
{
	if (list->table < V4MEM_TABLE_EVENTS)
		return list_machine(client, list->table, sink);
	if (list->table == V4MEM_TABLE_POLICIES)
		return list_policies(list, sink);
	if (list->table >= V4MEM_TABLE_RESIDENT)
		return list_pager(client, list, sink);
	if (list->table > V4MEM_TABLE_EVENTS)
		return list_arena(client, list, sink);
	list_events(&client->log, sink);
	return 0;
}

static int forget_events(struct client *client, u64 end)
{
	if (client_lock(client))
		return -EINTR;
	event_log_forget(&client->log, end);
	client_unlock(client);
	return 0;
}

int handle_list(struct client *client, union request *request)
{
	struct v4mem_list *list = &request->list;
	struct user_sink rows;
	int err, store_err;
	u64 first_event;

	if (list->table > V4MEM_TABLE_POLICIES || list->row_size > V4MEM_FRAME ||
	    (list->pid && list->table <= V4MEM_TABLE_EVENTS))
		return -EINVAL;
	user_sink_init(&rows, list->capacity, list->row_size);
	if (client_lock(client))
		return -EINTR;
	first_event = client->log.forgotten;
	err = list_table(client, list, &rows.sink);
	client_unlock(client);

	list->count = rows.count;
	store_err = user_sink_finish(&rows, list->rows);
	if (err || store_err)
		return err ? err : store_err;
	/* Events leave the record once the caller has all of them. */
	if (list->table == V4MEM_TABLE_EVENTS && list->count <= list->capacity)
		return forget_events(client, first_event + list->count);
	return 0;
}

int handle_record(struct client *client, union request *request)
{
	if (request->call.argument > 1)
		return -EINVAL;
	if (request->call.argument)
		return event_log_start(&client->log, request->flags & V4MEM_RECORD_DETAIL);
	event_log_stop(&client->log);
	return 0;
}
