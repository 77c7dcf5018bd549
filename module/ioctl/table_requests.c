// SPDX-License-Identifier: GPL-2.0
/* The requests for an open file's given table: of segments, of pages, or of several levels. */
#include "requests.h"
#include "user_memory.h"

/* A copy, for user_bytes_put(); or an ERR_PTR(). */
static void *get_array(u64 pointer, u32 count, size_t item_size)
{
	return count > V4MEM_MAX_EXTENTS ? ERR_PTR(-E2BIG) : user_bytes_get(pointer, count * item_size);
}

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
int handle_segments(struct client *client, union request *request)
{
	const struct v4mem_given_table *given = &request->table;
	struct v4mem_segment *segments = get_array(given->entries, given->count, sizeof(*segments));
	struct given_table table;
	int err;

	if (IS_ERR(segments))
		return PTR_ERR(segments);
	err = given_segments_init(&table, given->size, segments, given->count);
	user_bytes_put(segments, given->count * sizeof(*segments));
	return err ? err : replace_table(client, &table);
}

/* @tlb may be NULL. */
static int load_pages(struct client *client, const struct v4mem_given_table *given,
		      const struct v4mem_given_tlb *tlb)
{
	struct v4mem_mapping *pages = get_array(given->entries, given->count, sizeof(*pages));
	struct given_table table = { .kind = GIVEN_PAGES };
	int err;

	if (IS_ERR(pages))
		return PTR_ERR(pages);
	err = given_pages_init(&table.pages, given->size, pages, given->count);
	user_bytes_put(pages, given->count * sizeof(*pages));
	if (!err && tlb)
		err = given_pages_add_tlb(&table.pages, tlb->entries, tlb->ways);
	if (!err)
		return replace_table(client, &table);
	given_table_destroy(&table);
	return err;
}

int handle_pagetable(struct client *client, union request *request)
{
	return load_pages(client, &request->table, NULL);
}

int handle_pagetable_tlb(struct client *client, union request *request)
{
	return load_pages(client, &request->given_tlb.table, &request->given_tlb);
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

static int check_kind(const struct client *client, enum given_kind kind)
	__must_hold(&client->lock)
{
	if (client->table.kind == GIVEN_NOTHING)
		return -ENXIO;
	return client->table.kind == kind ? 0 : -EOPNOTSUPP;
}

/* The file stays locked only if it has a table of that kind. */
static int lock_table(struct client *client, enum given_kind kind)
{
	int err = client_lock(client);

	if (err)
		return err;
	err = check_kind(client, kind);
	if (err)
		client_unlock(client);
	return err;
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
	err = lock_table(client, GIVEN_LEVELS);
	if (!err) {
		err = given_memory_set_frame(&client->table.levels.memory, contents->frame, bytes,
					     contents->size);
		client_unlock(client);
	}
	user_bytes_put(bytes, contents->size);
	return err;
}

/* Into @tree, which needs tree_destroy() also after an error. No key may be given twice. */
static int get_pairs(struct tree *tree, const struct v4mem_given_list *list)
{
	struct v4mem_pair *pairs = get_array(list->items, list->count, sizeof(*pairs));
	struct tree_cursor cursor;
	int err;

	tree_init(tree);
	if (IS_ERR(pairs))
		return PTR_ERR(pairs);
	err = tree_reserve(tree, list->count);
	for (u32 i = 0; !err && i < list->count; i++) {
		if (tree_find(tree, &cursor, pairs[i].key))
			err = -EINVAL;
		else
			tree_insert(tree, pairs[i].key, pairs[i].value);
		yield_now_and_then(i);
	}
	user_bytes_put(pairs, list->count * sizeof(*pairs));
	return err;
}

/* The entries of one table of several levels, or those of one set of a page table's TLB. */
static int give_pairs(struct client *client, const struct v4mem_given_list *list, enum given_kind kind)
{
	struct tree pairs;
	int err = get_pairs(&pairs, list);

	if (!err)
		err = lock_table(client, kind);
	if (!err) {
		if (kind == GIVEN_LEVELS)
			err = multilevel_set_entries(&client->table.levels, list->place, &pairs);
		else
			err = given_pages_cache(&client->table.pages, list->place, &pairs);
		client_unlock(client);
	}
	tree_destroy(&pairs);
	return err;
}

int handle_entries(struct client *client, union request *request)
{
	return give_pairs(client, &request->given_list, GIVEN_LEVELS);
}

int handle_cached(struct client *client, union request *request)
{
	return give_pairs(client, &request->given_list, GIVEN_PAGES);
}

int handle_free_frames(struct client *client, union request *request)
{
	const struct v4mem_given_list *list = &request->given_list;
	u64 *frames;
	int err;

	if (list->place)
		return -EINVAL;
	frames = get_array(list->items, list->count, sizeof(*frames));
	if (IS_ERR(frames))
		return PTR_ERR(frames);
	err = lock_table(client, GIVEN_PAGES);
	if (!err) {
		err = given_pages_set_free(&client->table.pages, frames, list->count);
		client_unlock(client);
	}
	user_bytes_put(frames, list->count * sizeof(*frames));
	return err;
}

int handle_lookup(struct client *client, union request *request)
{
	struct v4mem_lookup lookup = { .translation = request->lookup.translation };
	int err = check_kind(client, GIVEN_PAGES);

	if (err)
		return err;
	given_pages_look_up(&client->table.pages, &lookup);
	request->lookup = lookup;
	return 0;
}

/* A plain walk is the first part of a decoded one, and only that part is copied out. */
int handle_walk(struct client *client, union request *request)
{
	struct v4mem_translation asked = request->walk.translation;
	int err = check_kind(client, GIVEN_LEVELS);

	if (err)
		return err;
	memset(&request->decoded_walk, 0, sizeof(request->decoded_walk));
	request->decoded_walk.walk.translation = asked;
	multilevel_walk(&client->table.levels, &request->decoded_walk);
	return 0;
}
