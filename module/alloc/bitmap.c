// SPDX-License-Identifier: GPL-2.0
/* arena bitmap: one bit for each chunk, and first fit over the runs of clear bits. */
#include "lib/quota.h"
#include "arena.h"

#define BITS_PER_ROW 64

struct chunk_map {
	struct arena arena;
	unsigned long *bits;
	unsigned long chunks;
	unsigned long first_free;	/* no chunk below this is free */
	u64 chunk;
	/* The hole that was last taken from, which is measured only if somebody asks. */
	unsigned long hole_start;
	unsigned long hole_rest;	/* what was not taken begins here */
	unsigned long hole_limit;	/* it ended here at the latest */
};

#define to_chunk_map(base) container_of(base, struct chunk_map, arena)

#define for_each_free_run(start, end, map)						\
	for (start = find_next_zero_bit((map)->bits, (map)->chunks, (map)->first_free);	\
	     end = find_next_bit((map)->bits, (map)->chunks, start), start < end;	\
	     start = find_next_zero_bit((map)->bits, (map)->chunks, end))

static size_t bits_size(const struct chunk_map *map)
{
	return BITS_TO_LONGS(map->chunks) * sizeof(long);
}

static struct v4mem_extent run_extent(const struct chunk_map *map, u64 start, u64 end)
{
	return EXTENT(map->arena.span.address + start * map->chunk, (end - start) * map->chunk);
}

static unsigned long chunk_at(const struct chunk_map *map, u64 address)
{
	return div64_u64(address - map->arena.span.address, map->chunk);
}

static u64 chunks_for(const struct chunk_map *map, u64 size)
{
	return div64_u64(size - 1, map->chunk) + 1;
}

static int chunk_map_init(struct arena *arena, const struct arena_setup *setup)
{
	struct chunk_map *map = to_chunk_map(arena);

	map->chunk = arena_option(setup, CHUNK, chunk, 1);
	if (!map->chunk || map->chunk > arena->span.size)
		return -EINVAL;
	if (div64_u64(arena->span.size, map->chunk) > V4MEM_MAX_CHUNKS)
		return -E2BIG;
	map->chunks = chunk_at(map, extent_end(arena->span));
	map->bits = quota_alloc(bits_size(map));
	return map->bits ? 0 : -ENOMEM;
}

static void chunk_map_destroy(struct arena *arena)
{
	struct chunk_map *map = to_chunk_map(arena);

	quota_free(map->bits, bits_size(map));
}

/* Where the free run at @start ends. Only an explanation needs to look beyond @count chunks. */
static unsigned long run_end(const struct chunk_map *map, unsigned long start, u64 count)
{
	if (event_log_is_on(map->arena.log) || count > map->chunks - start)
		count = map->chunks - start;
	return find_next_bit(map->bits, start + count, start);
}

static void take_chunks(struct chunk_map *map, unsigned long start, unsigned long count,
			unsigned long hole_end, enum v4mem_why why)
{
	bitmap_set(map->bits, start, count);
	map->hole_start = start;
	map->hole_rest = start + count;
	map->hole_limit = map->chunks;
	arena_report_alloc(&map->arena, run_extent(map, start, start + count),
			   run_extent(map, start, hole_end), why);
}

static int chunk_map_alloc(struct arena *arena, u64 size, struct v4mem_extent *block)
{
	struct chunk_map *map = to_chunk_map(arena);
	u64 count = chunks_for(map, size);
	u64 wanted = max(size, round_or_zero(size, map->chunk));
	unsigned long start, end;

	map->first_free = find_next_zero_bit(map->bits, map->chunks, map->first_free);
	for (start = map->first_free; start < map->chunks;
	     start = find_next_zero_bit(map->bits, map->chunks, end)) {
		end = run_end(map, start, count);
		arena_pass_hole(arena, run_extent(map, start, end), wanted);
		if (end - start >= count) {
			take_chunks(map, start, count, end, V4MEM_WHY_FIRST_FIT);
			*block = run_extent(map, start, start + count);
			return 0;
		}
	}
	return arena_report_no_room(arena, wanted);
}

static void chunk_map_free(struct arena *arena, struct v4mem_extent block)
{
	struct chunk_map *map = to_chunk_map(arena);
	unsigned long start = chunk_at(map, block.address);

	bitmap_clear(map->bits, start, chunks_for(map, block.size));
	map->first_free = min(map->first_free, start);
	if (start >= map->hole_rest)
		map->hole_limit = min(map->hole_limit, start);
	arena_report_free(arena, block, block);
}

static bool chunk_map_resize(struct arena *arena, struct v4mem_extent *block, u64 size)
{
	struct chunk_map *map = to_chunk_map(arena);
	unsigned long start = chunk_at(map, block->address), have = chunks_for(map, block->size);
	u64 count = chunks_for(map, size);

	if (count > have) {
		unsigned long end = run_end(map, start + have, count - have);

		if (end - start < count)
			return false;
		take_chunks(map, start + have, count - have, end, V4MEM_WHY_IN_PLACE);
	} else if (count < have) {
		chunk_map_free(arena, run_extent(map, start + count, start + have));
	}
	block->size = count * map->chunk;
	return true;
}

static u64 chunk_map_block_size(const struct arena *arena, u64 address, u64 size)
{
	return round_or_zero(size, to_chunk_map(arena)->chunk);
}

static u64 chunk_map_chosen(const struct arena *arena)
{
	const struct chunk_map *map = to_chunk_map(arena);

	return run_extent(map, map->hole_start,
			  find_next_bit(map->bits, map->hole_limit, map->hole_rest)).size;
}

static void chunk_map_measure(const struct arena *arena, struct v4mem_stats *stats)
{
	const struct chunk_map *map = to_chunk_map(arena);
	unsigned long start, end;

	for_each_free_run(start, end, map) {
		u64 size = run_extent(map, start, end).size;

		stats->free += size;
		stats->largest = max(stats->largest, size);
		yield_now_and_then(stats->holes++);
	}
	stats->overhead += arena->span.size - map->chunks * map->chunk;
}

static int chunk_map_list(struct arena *arena, enum v4mem_table table, struct sink *sink)
{
	const struct chunk_map *map = to_chunk_map(arena);
	unsigned long start, end;

	if (table == V4MEM_TABLE_HOLES) {
		for_each_free_run(start, end, map)
			sink_add_hole(sink, run_extent(map, start, end));
		return 0;
	}
	if (table != V4MEM_TABLE_BITS)
		return -EOPNOTSUPP;
	for (start = 0; start < map->chunks; start = end) {
		u64 bits = 0;

		if (killed_by_now(start / BITS_PER_ROW))
			return -EINTR;
		/* The same rows on every machine, whatever the size of a long. */
		end = min(start + BITS_PER_ROW, map->chunks);
		for (unsigned long chunk = start; chunk < end; chunk++)
			if (test_bit(chunk, map->bits))
				bits |= BIT_ULL(chunk - start);
		sink_add_row(sink, EXTENT(start, end - start), V4MEM_ROLE_BITS, 0, bits);
	}
	return 0;
}

const struct arena_kind bitmap_kind = {
	.traits = {
		.name = "bitmap",
		.summary = "One bit for each chunk, and first fit over the runs of free ones.",
		.serves = SERVES_BLOCKS,
		.options = V4MEM_ARENA_CHUNK,
		.walks = true,
	},
	.size = sizeof(struct chunk_map),
	.init = chunk_map_init,
	.destroy = chunk_map_destroy,
	.measure = chunk_map_measure,
	.list = chunk_map_list,
	.alloc = chunk_map_alloc,
	.free = chunk_map_free,
	.resize = chunk_map_resize,
	.block_size = chunk_map_block_size,
	.chosen = chunk_map_chosen,
};
