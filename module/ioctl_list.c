// SPDX-License-Identifier: GPL-2.0
/* The requests for tables and for the record of events. */
#include "ioctl.h"
#include "tables.h"

static int list_machine(struct client *client, enum v4mem_table table, struct sink *sink)
{
	union table_row row;
	u64 from = 0;
	size_t size;

	if (client_lock_machine(client))
		return -EINTR;
	while ((size = table_next_row(&the_machine, table, &from, &row)))
		sink->add(sink, &row, size);
	return 0;
}

/* The record empties once all of it has been read. */
static void list_events(struct event_log *log, struct user_sink *rows)
{
	for (u32 i = 0; i < log->count; i++)
		rows->sink.add(&rows->sink, &log->events[i], sizeof(log->events[i]));
	if (rows->count <= rows->capacity && !rows->error)
		log->count = 0;
}

/* Only a walk over the holes reads a heap's bytes, so other tables leave its process be. */
static int list_arena(struct client *client, const struct v4mem_list *list, struct sink *sink)
{
	struct arena *arena;

	return client_get_arena(client, list->pid, list->table == V4MEM_TABLE_HOLES, &arena) ?:
	       arena_list(arena, list->table, sink);
}

int handle_list(struct client *client, union request *request)
{
	struct v4mem_list *list = &request->list;
	struct user_sink rows;
	int err = 0;

	if (list->table > V4MEM_TABLE_STARTED || list->row_size > V4MEM_FRAME ||
	    (list->pid && list->table <= V4MEM_TABLE_EVENTS))
		return -EINVAL;
	user_sink_init(&rows, list->rows, list->capacity, list->row_size);
	if (list->table < V4MEM_TABLE_EVENTS)
		err = list_machine(client, list->table, &rows.sink);
	else if (list->table == V4MEM_TABLE_EVENTS)
		list_events(&client->log, &rows);
	else
		err = list_arena(client, list, &rows.sink);
	list->count = rows.count;
	return err ?: rows.error;
}

int handle_record(struct client *client, union request *request)
{
	if (request->call.argument > 1)
		return -EINVAL;
	if (request->call.argument)
		return event_log_start(&client->log);
	event_log_stop(&client->log);
	return 0;
}
