// SPDX-License-Identifier: GPL-2.0
#include "lib/quota.h"
#include "address_space.h"
#include "page_table.h"

/* By default there are frames for the whole extent, its tables, and this many to play with. */
#define SPARE_FRAMES	64
#define MAX_FRAMES	(2 * (V4MEM_MAX_HEAP / V4MEM_FRAME))

struct xv6_space {
	struct heap_memory memory;
	struct page_table table;
	struct tree runs;	/* (first frame, count) that the user took directly */
	u64 brk;
	bool leaves_gaps;	/* each piece begins after an unmapped page, as with mmap */
};

#define to_space(base) container_of(base, struct xv6_space, memory)

/* The pages from the extent's first up to this one hold the bytes below @brk. */
static u32 end_page(const struct xv6_space *space, u64 brk)
{
	if (brk == space->memory.extent.address)
		return brk / V4MEM_FRAME;
	return (brk + V4MEM_FRAME - 1) / V4MEM_FRAME;
}

static u8 *space_locate(const struct heap_memory *memory, u32 address, u32 *run)
{
	const struct page_table *table = &to_space(memory)->table;
	u32 entry = page_table_walk(table, address / V4MEM_FRAME);

	*run = V4MEM_FRAME - address % V4MEM_FRAME;
	return entry ? table->frames.bytes[entry_frame(entry)] + address % V4MEM_FRAME : NULL;
}

/* Map @size bytes at @start, which is the break or a page boundary above it. */
static int extend(struct xv6_space *space, u64 start, u64 size)
{
	u32 run;
	u8 *rest = start == space->brk ? space_locate(&space->memory, start, &run) : NULL;

	if (!extent_contains(space->memory.extent, EXTENT(start, size)) ||
	    page_table_map(&space->table, end_page(space, start), end_page(space, start + size)))
		return -ENOMEM;
	/* The rest of the last page was mapped all along, and may have been written. */
	if (rest)
		memset(rest, 0, min_t(u64, run, size));
	space->brk = start + size;
	return 0;
}

static int space_grow(struct heap_memory *memory, u32 size, u32 *address)
{
	struct xv6_space *space = to_space(memory);
	u64 start = space->brk;

	if (space->leaves_gaps && start != memory->extent.address)
		start = round_up(start, V4MEM_FRAME) + V4MEM_FRAME;
	*address = start;
	return extend(space, start, size);
}

static int move_break(struct xv6_space *space, s64 change, u64 *old_break)
{
	u64 brk = space->brk + change;

	*old_break = space->brk;
	if (change >= 0)
		return extend(space, space->brk, change);
	if (-(u64)change > space->brk - space->memory.extent.address)
		return -EINVAL;
	if (brk < space->memory.kept)
		return -EBUSY;
	page_table_unmap(&space->table, end_page(space, brk), end_page(space, space->brk));
	space->brk = brk;
	return 0;
}

static u64 entry_address(u32 entry)
{
	return entry ? (u64)entry_frame(entry) * V4MEM_FRAME : V4MEM_NO_ADDRESS;
}

static int translate(const struct xv6_space *space, u64 address, u64 *physical)
{
	u32 page = address / V4MEM_FRAME, entry;

	if (address > U32_MAX)
		return -EFAULT;
	entry = page_table_walk(&space->table, page);
	emit(space->table.log, WALK, .where = V4MEM_WHERE_ARENA, .extent.address = address,
	     .other = { entry_address(*directory_entry(&space->table, page)),
			entry_address(entry) });
	if (!entry)
		return -EFAULT;
	*physical = entry_address(entry) + address % V4MEM_FRAME;
	return 0;
}

static int get_run(struct xv6_space *space, u64 count, u64 *address)
{
	u32 first;
	int err;

	err = tree_reserve_more(&space->runs, 1);
	if (err)
		return err;
	err = frames_get(&space->table.frames, count, &first);
	if (err)
		return err;
	tree_insert(&space->runs, first, count);
	*address = (u64)first * V4MEM_FRAME;
	emit(space->table.log, MAP, .where = V4MEM_WHERE_ARENA, .role = V4MEM_ROLE_BLOCK,
	     .extent = frame_extent(first, count));
	return 0;
}

static int put_run(struct xv6_space *space, u64 address)
{
	struct tree_cursor cursor;
	const struct pair *run = tree_find(&space->runs, &cursor, address / V4MEM_FRAME);

	if (!run || address % V4MEM_FRAME)
		return -EINVAL;
	emit(space->table.log, UNMAP, .where = V4MEM_WHERE_ARENA, .role = V4MEM_ROLE_BLOCK,
	     .extent = frame_extent(run->key, run->value));
	frames_put(&space->table.frames, run->key, run->value);
	tree_remove_at(&space->runs, &cursor);
	return 0;
}

static int space_perform(struct heap_memory *memory, struct v4mem_op *op)
{
	struct xv6_space *space = to_space(memory);

	switch (op->code) {
	case V4MEM_OP_SBRK:
		return move_break(space, op->size, &op->result);
	case V4MEM_OP_TRANSLATE:
		return translate(space, op->address, &op->result);
	case V4MEM_OP_GET_FRAMES:
		return get_run(space, op->size, &op->result);
	case V4MEM_OP_PUT_FRAMES:
		return put_run(space, op->address);
	default:
		return -EOPNOTSUPP;
	}
}

static int space_list(const struct heap_memory *memory, enum v4mem_table table, struct sink *sink)
{
	const struct xv6_space *space = to_space(memory);
	struct tree_cursor cursor;
	const struct pair *run;

	if (table == V4MEM_TABLE_FRAMES) {
		tree_for_each(run, &space->table.frames.free.holes, &cursor)
			sink_add_hole(sink, frame_extent(run->key, run->value));
		return 0;
	}
	if (table == V4MEM_TABLE_TAKEN_FRAMES) {
		page_table_list(&space->table, sink);
		tree_for_each(run, &space->runs, &cursor)
			sink_add_row(sink, frame_extent(run->key, run->value), V4MEM_ROLE_BLOCK, 0,
				     0);
		return 0;
	}
	if (table != V4MEM_TABLE_PAGES)
		return -EOPNOTSUPP;
	for (u64 page = memory->extent.address / V4MEM_FRAME; page < end_page(space, space->brk);
	     page++) {
		u32 entry = page_table_walk(&space->table, page);

		if (entry)
			sink_add_row(sink, frame_extent(page, 1), V4MEM_ROLE_PAGE, 0,
				     entry_address(entry));
	}
	return 0;
}

static u64 space_get_break(const struct heap_memory *memory)
{
	return to_space(memory)->brk;
}

static void space_destroy(struct heap_memory *memory)
{
	struct xv6_space *space = to_space(memory);

	page_table_destroy(&space->table);
	tree_destroy(&space->runs);
	quota_free(space, sizeof(*space));
}

static const struct heap_memory_ops space_ops = {
	.locate = space_locate,
	.grow = space_grow,
	.get_break = space_get_break,
	.perform = space_perform,
	.list = space_list,
	.destroy = space_destroy,
};

/**
 * address_space_create() - make an empty address space, with frames of its own
 * @extent: the addresses that its break may cover
 * @config: for the number of frames, and the way to grow
 * @log: gets its events
 *
 * Return: its memory, or an ERR_PTR(): -E2BIG, -EINVAL or -ENOMEM.
 */
struct heap_memory *address_space_create(struct v4mem_extent extent,
					 const struct v4mem_arena *config, struct event_log *log)
{
	u64 pages = extent.size / V4MEM_FRAME;
	u64 frames = config->flags & V4MEM_ARENA_FRAMES ? config->frames :
		     pages + pages / TABLE_ENTRIES + SPARE_FRAMES;
	u32 leaves_gaps = config->flags & V4MEM_ARENA_MMAP ? config->mmap : 0;
	struct xv6_space *space;

	if (extent.size > V4MEM_MAX_HEAP || extent_end(extent) > U32_MAX || frames > MAX_FRAMES)
		return ERR_PTR(-E2BIG);
	if (!frames || leaves_gaps > 1)
		return ERR_PTR(-EINVAL);
	space = quota_alloc(sizeof(*space));
	if (!space)
		return ERR_PTR(-ENOMEM);
	space->memory = (struct heap_memory){ &space_ops, extent, extent.address };
	space->table.log = log;
	space->brk = extent.address;
	space->leaves_gaps = leaves_gaps;
	tree_init(&space->runs);
	if (page_table_init(&space->table, frames)) {
		space_destroy(&space->memory);
		return ERR_PTR(-ENOMEM);
	}
	return &space->memory;
}
