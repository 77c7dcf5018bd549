// SPDX-License-Identifier: GPL-2.0
/* A scheme's memory when the most is live, for the page. Its size does not grow with the arena's. */
#include "comparison.h"
#include "lib/extents.h"

/* How much of each cell some extents cover. */
struct coverage {
	struct v4mem_extent range;
	double shares[SNAPSHOT_CELLS];
};

static void cover(struct coverage *coverage, struct v4mem_extent extent)
{
	double scale = (double)SNAPSHOT_CELLS / coverage->range.size;
	double from = (extent.address - coverage->range.address) * scale, to = from + extent.size * scale;

	for (size_t cell = min_t(double, from, SNAPSHOT_CELLS); cell < SNAPSHOT_CELLS && cell < to; cell++)
		coverage->shares[cell] += min_t(double, to, cell + 1) - max_t(double, from, cell);
}

static void spell_shares(char digits[SNAPSHOT_CELLS], const struct coverage *coverage)
{
	for (int cell = 0; cell < SNAPSHOT_CELLS; cell++)
		digits[cell] = '0' + min_t(int, 9 * coverage->shares[cell] + 0.5, 9);
}

/* A map keeps no blocks, so those are the player's. */
static void list_blocks(struct table *blocks, const struct slot *slots, size_t count)
{
	blocks->rows = reallocate(NULL, count, sizeof(*blocks->rows));
	for (size_t i = 0; i < count; i++)
		if (slots[i].block.size)
			blocks->rows[blocks->count++] = (struct v4mem_row){
				.extent = slots[i].block, .detail = slots[i].block.size,
				.role = V4MEM_ROLE_BLOCK, .owner = slots[i].block.address,
			};
}

static struct v4mem_extent used_part(const struct v4mem_row *block)
{
	return EXTENT(block->role == V4MEM_ROLE_BLOCK ? block->owner : block->extent.address,
		      block->detail);
}

/* A job's id is its slot. Any other block is known by its address. */
static u32 name_of(const struct v4mem_row *block, const struct slot *slots, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (slots[i].block.size &&
		    block->owner == (block->role == V4MEM_ROLE_JOB ? i : slots[i].block.address))
			return slots[i].name;
	return 0;
}

static void list_pieces(struct snapshot *snapshot, const struct table *blocks,
			const struct table *holes, const struct slot *slots, size_t slot_count)
{
	struct piece *next = snapshot->pieces;

	if (slot_count > MAX_BLOCKS_DRAWN || blocks->count + holes->count > ARRAY_SIZE(snapshot->pieces))
		return;
	for (size_t i = 0; i < blocks->count; i++) {
		const struct v4mem_row *row = &blocks->rows[i];

		*next++ = (struct piece){ row->extent, used_part(row), name_of(row, slots, slot_count) };
	}
	for (size_t i = 0; i < holes->count; i++)
		*next++ = (struct piece){ holes->rows[i].extent };
	snapshot->piece_count = next - snapshot->pieces;
}

void snapshot_take(const struct comparison *comparison, struct scheme *scheme,
		   const struct link *link, const struct slot *slots)
{
	struct snapshot *snapshot = &scheme->score.snapshot;
	struct v4mem_extent range = scheme->score.at_peak.span;
	struct table blocks = {}, holes = {};
	struct coverage used, held, unused;
	u64 top = range.address + 1;

	if (scheme->kind->serves == SERVES_RANGES)
		list_blocks(&blocks, slots, comparison->workload.demand.slots);
	else
		link_fetch(link, V4MEM_TABLE_BUSY, 0, &blocks);
	link_fetch(link, V4MEM_TABLE_HOLES, 0, &holes);
	for (size_t i = 0; i < blocks.count; i++)
		top = max(top, end_of(blocks.rows[i].extent));
	if (!comparison->has_layout)
		range.size = top - range.address;

	used = (struct coverage){ .range = range };
	held = used;
	unused = used;
	for (size_t i = 0; i < blocks.count; i++) {
		cover(&used, used_part(&blocks.rows[i]));
		cover(&held, blocks.rows[i].extent);
	}
	for (size_t i = 0; i < holes.count; i++)
		cover(&unused, holes.rows[i].extent);
	snapshot->reach = range.size;
	spell_shares(snapshot->used, &used);
	spell_shares(snapshot->held, &held);
	spell_shares(snapshot->free, &unused);
	list_pieces(snapshot, &blocks, &holes, slots, comparison->workload.demand.slots);
	free(blocks.memory);
	free(holes.memory);
}
