// SPDX-License-Identifier: GPL-2.0
/* The requests for an open file's given table: of segments, of pages, or of several levels. */
#include "requests.h"
#include "user_memory.h"

/* This takes @table over. */
static int replace_table(struct client *client, struct given_table *table)
{
	if (client_lock(client)) {
		given_table_destroy(table);
		return -EINTR;
	}
	given_table_destroy(&client->table);
	client->table = *table;
	client_unlock(client);
	return 0;
}

/* A table that is refused leaves the last one in place. */
static int load_table(struct client *client, const struct v4mem_given_table *given,
		      enum given_kind kind, size_t entry_size)
{
	size_t size = given->count * entry_size;
	struct given_table table;
	void *entries;
	int err;

	if (given->count > V4MEM_MAX_EXTENTS)
		return -E2BIG;
	entries = user_bytes_get(given->entries, size);
	if (IS_ERR(entries))
		return PTR_ERR(entries);
	if (kind == GIVEN_SEGMENTS)
		err = given_segments_init(&table, given->size, entries, given->count);
	else
		err = given_pages_init(&table, given->size, entries, given->count);
	user_bytes_put(entries, size);
	if (err)
		return err;
	return replace_table(client, &table);
}

int handle_segments(struct client *client, union request *request)
{
	return load_table(client, &request->table, GIVEN_SEGMENTS, sizeof(struct v4mem_segment));
}

int handle_pagetable(struct client *client, union request *request)
{
	return load_table(client, &request->table, GIVEN_PAGES, sizeof(struct v4mem_mapping));
}

int handle_translate(struct client *client, union request *request)
{
	if (client->table.kind == GIVEN_NOTHING)
		return -ENXIO;
	given_table_translate(&client->table, &request->translation);
	return 0;
}

int handle_multilevel(struct client *client, union request *request)
{
	struct given_table table = { .kind = GIVEN_LEVELS };
	int err = multilevel_init(&table.levels, &request->multilevel);

	return err ? err : replace_table(client, &table);
}

static int check_has_levels(const struct client *client)
	__must_hold(&client->lock)
{
	if (client->table.kind == GIVEN_NOTHING)
		return -ENXIO;
	return client->table.kind == GIVEN_LEVELS ? 0 : -EOPNOTSUPP;
}

int handle_contents(struct client *client, union request *request)
{
	const struct v4mem_contents *contents = &request->contents;
	u8 *bytes;
	int err;

	if (contents->size > V4MEM_MAX_IO)
		return -E2BIG;
	bytes = user_bytes_get(contents->bytes, contents->size);
	if (IS_ERR(bytes))
		return PTR_ERR(bytes);
	err = client_lock(client);
	if (!err) {
		err = check_has_levels(client);
		if (!err)
			err = multilevel_set_frame(&client->table.levels, contents->frame, bytes,
						   contents->size);
		client_unlock(client);
	}
	user_bytes_put(bytes, contents->size);
	return err;
}

int handle_walk(struct client *client, union request *request)
{
	int err = check_has_levels(client);

	if (!err)
		multilevel_walk(&client->table.levels, &request->walk);
	return err;
}
