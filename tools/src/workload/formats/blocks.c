// SPDX-License-Identifier: GPL-2.0
/* The blocks that are live as a workload is read, and their slots. */
#include <search.h>

#include "formats.h"

/* An exercise has few blocks, and a larger id is an address. */
#define MAX_NAMES 1000

/* One of size 0, as from malloc(0), can be freed but has no slot. */
struct live_block {
	struct block_key key;
	u32 slot;
	u64 size;
};

static int compare_keys(const void *first, const void *second)
{
	const struct block_key *a = first, *b = second;

	return a->name ? strcmp(a->name, b->name) : (a->id > b->id) - (a->id < b->id);
}

static struct live_block *find_block(const struct blocks *blocks, struct block_key key)
{
	struct live_block **found = tfind(&key, &blocks->live, compare_keys);

	return found ? *found : NULL;
}

static struct live_block *enter_block(struct blocks *blocks, struct block_key key)
{
	struct live_block *block = reallocate(NULL, 1, sizeof(*block));

	*block = (struct live_block){ { key.id, key.name ? duplicate(key.name) : NULL } };
	if (!tsearch(block, &blocks->live, compare_keys))
		die(EXIT_TROUBLE, "out of memory");
	return block;
}

static void destroy_block(void *item)
{
	free((char *)((struct live_block *)item)->key.name);
	free(item);
}

static u32 take_slot(struct blocks *blocks)
{
	if (blocks->free_count)
		return blocks->free_slots[--blocks->free_count];
	if (blocks->slots == V4MEM_MAX_ENTRIES)
		die(EXIT_TROUBLE, "the workload has more than the limit of %d blocks live at once",
		    V4MEM_MAX_ENTRIES);
	blocks->free_slots = make_room(blocks->free_slots, blocks->slots, sizeof(u32));
	return blocks->slots++;
}

bool block_is_live(const struct blocks *blocks, struct block_key key)
{
	return find_block(blocks, key);
}

/* As block_name() takes it. */
static u32 name_number(struct symbols *names, struct block_key key)
{
	char numbered[32];

	if (names->count >= MAX_NAMES || (key.name ? !strcmp(key.name, UNNAMED) : key.id >= MAX_NAMES))
		return 0;
	sprintf(numbered, "block %llu", key.id);
	return symbol_get(names, key.name ? key.name : numbered)->number + 1;
}

/* Allocate or resize. A new block may be given an @address. */
void block_place(struct blocks *blocks, struct block_key key, u64 size, u64 address)
{
	struct live_block *block = find_block(blocks, key);

	if (!block)
		block = enter_block(blocks, key);
	if (!block->size && !size)
		return;
	if (!block->size)
		block->slot = take_slot(blocks);
	steps_add(blocks->workload, (struct step){
		.slot = block->slot, .name = name_number(&blocks->workload->names, key),
		.line = blocks->reader ? blocks->reader->line_number : blocks->workload->demand.steps + 1,
		.id = key.id, .old_size = block->size, .size = size, .address = address,
	});
	block->size = size;
	if (!size)
		blocks->free_slots[blocks->free_count++] = block->slot;
}

void block_set(struct blocks *blocks, struct block_key key, u64 size)
{
	block_place(blocks, key, size, V4MEM_NO_ADDRESS);
}

/* Forget a block, which stays allocated for good. Return whether it had any size. */
bool block_leak(struct blocks *blocks, struct block_key key)
{
	struct live_block *block = find_block(blocks, key);
	bool had_size = block && block->size;

	if (block) {
		tdelete(block, &blocks->live, compare_keys);
		destroy_block(block);
	}
	return had_size;
}

/* Return whether there was such a block. */
bool block_free(struct blocks *blocks, struct block_key key)
{
	if (!block_is_live(blocks, key))
		return false;
	block_set(blocks, key, 0);
	block_leak(blocks, key);
	return true;
}

/* A block that was known as @to leaks. */
void block_rename(struct blocks *blocks, struct block_key from, struct block_key to)
{
	const struct live_block *old = find_block(blocks, from);
	struct live_block *renamed;

	if (!old || !compare_keys(&from, &to))
		return;
	block_leak(blocks, to);
	renamed = enter_block(blocks, to);
	renamed->slot = old->slot;
	renamed->size = old->size;
	block_leak(blocks, from);
}

void blocks_free_all(struct blocks *blocks)
{
	/* A node of the tree begins with the pointer to its item. */
	while (blocks->live)
		block_free(blocks, (*(struct live_block **)blocks->live)->key);
}

void blocks_destroy(struct blocks *blocks)
{
	tdestroy(blocks->live, destroy_block);
	free(blocks->free_slots);
}
