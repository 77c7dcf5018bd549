// SPDX-License-Identifier: GPL-2.0
/* arena list: the textbook free list. The order of the list is the lesson, so it is a real one. */
#include "arena.h"
#include "lib/quota.h"
#include "map/policy.h"

struct free_entry {
	struct list_head link;
	struct v4mem_extent hole;
};

struct freelist {
	struct arena arena;
	struct list_head holes;
	struct list_head spare;		/* one for each live block, so that it can be freed */
	u32 spares;
	enum v4mem_order order;
	bool coalesce;
	u64 align;
	u64 capacity;			/* all its extents together */
};

#define to_freelist(base) container_of(base, struct freelist, arena)

static void retire_entry(struct freelist *list, struct free_entry *entry)
{
	list_move(&entry->link, &list->spare);
	list->spares++;
}

/* Have a spare entry for each live block, and one more. */
static int reserve_entry(struct freelist *list)
{
	struct free_entry *entry;

	if (list->spares > list->arena.ledger.count)
		return 0;
	entry = quota_alloc(sizeof(*entry));
	if (!entry)
		return -ENOMEM;
	INIT_LIST_HEAD(&entry->link);
	retire_entry(list, entry);
	return 0;
}

static struct free_entry *append_hole(struct freelist *list, struct v4mem_extent hole)
{
	struct free_entry *entry = list_first_entry(&list->spare, struct free_entry, link);

	entry->hole = hole;
	list_move_tail(&entry->link, &list->holes);
	list->spares--;
	return entry;
}

static void freelist_destroy(struct arena *arena)
{
	struct freelist *list = to_freelist(arena);
	struct free_entry *entry, *next;
	u32 turn = 0;

	list_splice(&list->holes, &list->spare);
	list_for_each_entry_safe(entry, next, &list->spare, link) {
		quota_free(entry, sizeof(*entry));
		yield_now_and_then(turn++);
	}
}

/* 0 if the size cannot be represented. */
static u64 freelist_block_size(const struct arena *arena, u64 address, u64 size)
{
	u64 block = round_or_zero(size, to_freelist(arena)->align);

	if (!block || check_add_overflow(block, arena->header, &block))
		return 0;
	return block;
}

static struct list_head *search_start(const struct freelist *list)
{
	struct free_entry *entry;
	u32 turn = 0;

	if (list->arena.policy != V4MEM_NEXT_FIT)
		return list->holes.next;
	list_for_each_entry(entry, &list->holes, link) {
		if (extent_end(entry->hole) > list->arena.rover)
			return &entry->link;
		yield_now_and_then(turn++);
	}
	return list->holes.next;
}

/* A @size of 0 fits nowhere. */
static struct free_entry *choose_entry(struct freelist *list, u64 size)
{
	enum v4mem_policy policy = list->arena.policy;
	struct list_head *start = search_start(list), *link = start;
	struct free_entry *chosen = NULL;

	for (bool first = true; first || link != start; first = false, link = link->next) {
		struct free_entry *entry = list_entry(link, struct free_entry, link);

		if (link == &list->holes)
			continue;
		arena_pass_hole(&list->arena, entry->hole, size ? size : U64_MAX);
		if (!size || entry->hole.size < size)
			continue;
		if (policy == V4MEM_FIRST_FIT || policy == V4MEM_NEXT_FIT)
			return entry;
		if (!chosen || (policy == V4MEM_BEST_FIT ? entry->hole.size < chosen->hole.size :
							   entry->hole.size > chosen->hole.size))
			chosen = entry;
	}
	return chosen;
}

static struct v4mem_extent cut_entry(struct freelist *list, struct free_entry *entry, u64 size,
				     enum v4mem_why why)
{
	struct v4mem_extent block = { entry->hole.address, size };

	arena_report_alloc(&list->arena, block, entry->hole, why);
	entry->hole = EXTENT(extent_end(block), entry->hole.size - size);
	if (!entry->hole.size)
		retire_entry(list, entry);
	return block;
}

static int freelist_alloc(struct arena *arena, u64 size, struct v4mem_extent *block)
{
	struct freelist *list = to_freelist(arena);
	u64 wanted = freelist_block_size(arena, 0, size);
	struct free_entry *entry;

	if (reserve_entry(list))
		return -ENOMEM;
	entry = choose_entry(list, wanted);
	if (!entry)
		return arena_report_no_room(arena, wanted ? wanted : size);
	*block = cut_entry(list, entry, wanted, policy_why(arena->policy));
	arena->rover = extent_end(*block);
	return 0;
}

static int compare_holes(void *context, const struct list_head *a, const struct list_head *b)
{
	const struct freelist *list = context;
	struct v4mem_extent first = list_entry(a, struct free_entry, link)->hole;
	struct v4mem_extent second = list_entry(b, struct free_entry, link)->hole;

	cond_resched();
	if (list->order == V4MEM_ORDER_SMALLEST)
		return first.size > second.size;
	if (list->order == V4MEM_ORDER_LARGEST)
		return first.size < second.size;
	return first.address > second.address;
}

/* Join @entry with those after it in the list, for as long as they touch. */
static void join_following(struct freelist *list, struct free_entry *entry)
{
	while (!list_is_last(&entry->link, &list->holes)) {
		struct free_entry *next = list_next_entry(entry, link);

		if (next->hole.address != extent_end(entry->hole) ||
		    is_fence(&list->arena.fences, next->hole.address))
			return;
		arena_emit(&list->arena, JOIN, .extent = entry->hole, .other = next->hole);
		entry->hole.size += next->hole.size;
		retire_entry(list, next);
	}
}

/* This list is in order and joined but for @entry, so only its neighbours matter. */
static void settle_by_address(struct freelist *list, struct free_entry *entry)
{
	struct free_entry *below = entry;
	u32 turn = 0;

	list_for_each_entry_continue_reverse(below, &list->holes, link) {
		if (below->hole.address < entry->hole.address)
			break;
		yield_now_and_then(turn++);
	}
	list_move(&entry->link, &below->link);
	if (!list->coalesce)
		return;
	join_following(list, entry);
	if (&below->link != &list->holes)
		join_following(list, below);
}

/* Put the whole list in its order, and join all that can be joined. */
static void settle_all(struct freelist *list)
{
	struct free_entry *entry;
	u32 turn = 0;

	if (list->order != V4MEM_ORDER_FRONT && list->order != V4MEM_ORDER_BACK)
		list_sort(list, &list->holes, compare_holes);
	if (!list->coalesce)
		return;
	list_for_each_entry(entry, &list->holes, link) {
		join_following(list, entry);
		yield_now_and_then(turn++);
	}
}

static void freelist_free(struct arena *arena, struct v4mem_extent block)
{
	struct freelist *list = to_freelist(arena);
	struct free_entry *entry = append_hole(list, block);

	arena_report_free(arena, block, block);
	if (list->order == V4MEM_ORDER_FRONT)
		list_move(&entry->link, &list->holes);
	if (list->order == V4MEM_ORDER_ADDRESS)
		settle_by_address(list, entry);
	else
		settle_all(list);
}

static int add_extents(struct freelist *list, const struct arena_setup *setup)
{
	struct map trial;
	int err;

	/* A map refuses extents that overlap. */
	err = arena_fill_map(&list->arena, &trial, setup);
	list->capacity = trial.free;
	map_destroy(&trial);
	if (err)
		return err;

	for (u32 i = 0; i < setup->config->extent_count; i++) {
		if (reserve_entry(list))
			return -ENOMEM;
		append_hole(list, setup->extents[i]);
		yield_now_and_then(i);
	}
	settle_all(list);
	return 0;
}

static int freelist_init(struct arena *arena, const struct arena_setup *setup)
{
	struct freelist *list = to_freelist(arena);
	u32 order = arena_option(setup, ORDER, order, V4MEM_ORDER_ADDRESS);
	u32 coalesce = arena_option(setup, COALESCE, coalesce, 1);

	INIT_LIST_HEAD(&list->holes);
	INIT_LIST_HEAD(&list->spare);
	arena->header = arena_option(setup, HEADER, header, 0);
	list->align = arena_option(setup, ALIGN, align, 1);
	if (order > V4MEM_ORDER_LARGEST || coalesce > 1 || !list->align ||
	    arena->span.size <= arena->header)
		return -EINVAL;
	list->order = order;
	list->coalesce = coalesce;
	return add_extents(list, setup);
}

static bool claim_after(struct freelist *list, struct v4mem_extent block, u64 size)
{
	struct free_entry *entry;
	u32 turn = 0;

	if (is_fence(&list->arena.fences, extent_end(block)))
		return false;
	list_for_each_entry(entry, &list->holes, link) {
		if (entry->hole.address == extent_end(block) && entry->hole.size >= size) {
			cut_entry(list, entry, size, V4MEM_WHY_IN_PLACE);
			return true;
		}
		yield_now_and_then(turn++);
	}
	return false;
}

static bool freelist_resize(struct arena *arena, struct v4mem_extent *block, u64 size)
{
	struct freelist *list = to_freelist(arena);
	u64 wanted = freelist_block_size(arena, block->address, size);

	if (!wanted || reserve_entry(list))
		return false;
	if (wanted > block->size && !claim_after(list, *block, wanted - block->size))
		return false;
	if (wanted < block->size)
		freelist_free(arena, EXTENT(block->address + wanted, block->size - wanted));
	block->size = wanted;
	return true;
}

static void freelist_measure(const struct arena *arena, struct v4mem_stats *stats)
{
	const struct free_entry *entry;

	stats->size = to_freelist(arena)->capacity;
	list_for_each_entry(entry, &to_freelist(arena)->holes, link) {
		stats->free += entry->hole.size;
		stats->largest = max(stats->largest, entry->hole.size);
		yield_now_and_then(stats->holes++);
	}
}

static int freelist_list(struct arena *arena, enum v4mem_table table, struct sink *sink)
{
	const struct free_entry *entry;

	if (table != V4MEM_TABLE_HOLES)
		return -EOPNOTSUPP;
	list_for_each_entry(entry, &to_freelist(arena)->holes, link)
		sink_add_hole(sink, entry->hole);
	return 0;
}

const struct arena_kind list_kind = {
	.traits = {
		.name = "list",
		.summary = "A linked list of the holes, in an order that you choose.",
		.serves = SERVES_BLOCKS,
		.options = V4MEM_ARENA_POLICY | V4MEM_ARENA_ORDER | V4MEM_ARENA_COALESCE |
			   V4MEM_ARENA_HEADER | V4MEM_ARENA_ALIGN,
		.many_extents = true,
		.walks = true,
	},
	.size = sizeof(struct freelist),
	.init = freelist_init,
	.destroy = freelist_destroy,
	.measure = freelist_measure,
	.list = freelist_list,
	.alloc = freelist_alloc,
	.free = freelist_free,
	.resize = freelist_resize,
	.block_size = freelist_block_size,
};
