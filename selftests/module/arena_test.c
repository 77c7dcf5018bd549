// SPDX-License-Identifier: GPL-2.0
/* Properties of every kind of arena, and their limits. */
#include "fixture.h"

#define LIVE	3000
#define BATCH	1000

static struct v4mem_op ops[V4MEM_MAX_BATCH];

static int batch(u32 count)
{
	return request(V4MEM_ARENA_BATCH, &(struct v4mem_batch){ 0, count, (uintptr_t)ops });
}

CASE(every_kind_and_policy_keeps_its_books)
{
	struct dice dice = { .state = 3 };

	for (int round = 0; round < 4 * scaled(10); round++) {
		for (int kind = 0; kind <= V4MEM_KIND_BUDDY; kind++) {
			arena_model_start(&dice, kind, round % 4);
			for (int step = 0; step < 100 + scaled(500); step++)
				arena_model_step(&dice);
			arena_model_finish();
			ASSERT_EQ(0, stats().used);
		}
	}
}

CASE(a_heap_notices_exactly_the_damage_to_headers)
{
	struct dice dice = { .state = 4 };

	for (int kind = V4MEM_KIND_MAGIC; kind <= V4MEM_KIND_KR; kind++) {
		arena_model_start(&dice, kind, 0);
		for (int step = 0; step < scaled(3000); step++) {
			arena_model_step(&dice);
			arena_model_scribble(&dice);
		}
		EXPECT_NE(V4MEM_DAMAGE_NONE, stats().damage.kind);
		arena_model_finish();
	}
}

/* The rules of the map, on a plain sorted array. */
static struct {
	struct v4mem_extent holes[LIVE + 2];
	u64 count, rover, searched;
} plain;

static void plain_remove(u64 index)
{
	memmove(plain.holes + index, plain.holes + index + 1,
		(--plain.count - index) * sizeof(*plain.holes));
}

static u64 plain_alloc(enum v4mem_policy policy, u64 size)
{
	struct v4mem_extent *holes = plain.holes, *chosen = NULL;
	u64 start = 0;

	while (policy == V4MEM_NEXT_FIT && start < plain.count &&
	       holes[start].address + holes[start].size <= plain.rover)
		start++;
	for (u64 i = 0; i < plain.count && !(chosen && policy <= V4MEM_NEXT_FIT); i++) {
		struct v4mem_extent *hole =
			&holes[start + i - (start + i >= plain.count) * plain.count];

		plain.searched++;
		if (hole->size >= size && (!chosen || (policy == V4MEM_BEST_FIT ?
			hole->size < chosen->size : hole->size > chosen->size)))
			chosen = hole;
	}
	if (!chosen)
		return V4MEM_NO_ADDRESS;
	plain.rover = chosen->address + size;
	*chosen = (struct v4mem_extent){ plain.rover, chosen->size - size };
	if (!chosen->size)
		plain_remove(chosen - holes);
	return plain.rover - size;
}

static void plain_free(struct v4mem_extent freed)
{
	struct v4mem_extent *holes = plain.holes;
	u64 at = 0;

	while (at < plain.count && holes[at].address < freed.address)
		at++;
	memmove(holes + at + 1, holes + at, (plain.count++ - at) * sizeof(*holes));
	holes[at] = freed;
	for (u64 upper = at + 1; upper && upper >= at; upper--) {
		if (upper < plain.count &&
		    holes[upper - 1].address + holes[upper - 1].size == holes[upper].address) {
			holes[upper - 1].size += holes[upper].size;
			plain_remove(upper);
		}
	}
}

CASE(the_map_agrees_with_a_sorted_array)
{
	static struct v4mem_extent live[LIVE];
	static u64 expected[BATCH];
	static struct rows holes;
	struct dice dice = { .state = 5 };

	for (int policy = 0; policy <= V4MEM_WORST_FIT; policy++) {
		memset(live, 0, sizeof(live));
		plain = (typeof(plain)){ { { 0, 30 * LIVE } }, 1 };
		ASSERT_EQ(0, request(V4MEM_ARENA_CREATE, &(struct v4mem_arena){
			.flags = V4MEM_ARENA_POLICY, .policy = policy, .extent_count = 1,
			.extents = (uintptr_t)plain.holes }));
		for (int round = 0; round < scaled(1000000) / BATCH; round++) {
			/* The share in use swells and shrinks, and the tree with it. */
			u32 reach = round % 50 < 10 ? LIVE : 60, draining = round % 50 / 5 == 2;

			for (int i = 0; i < BATCH; i++) {
				struct v4mem_extent *slot =
					&live[draining ? (round * BATCH + i) % LIVE :
							 roll(&dice, reach)];

				ops[i] = (struct v4mem_op){ .code = V4MEM_OP_FREE,
					.address = slot->address, .size = slot->size };
				expected[i] = V4MEM_NO_ADDRESS;
				if (slot->size) {
					plain_free(*slot);
					slot->size = 0;
				} else if (!draining) {
					ops[i] = (struct v4mem_op){ .size = 1 + roll(&dice, 100) };
					expected[i] = plain_alloc(policy, ops[i].size);
					if (expected[i] != V4MEM_NO_ADDRESS)
						*slot = (struct v4mem_extent){ expected[i],
									       ops[i].size };
				}
			}
			ASSERT_EQ(0, batch(BATCH));
			for (int i = 0; i < BATCH; i++)
				ASSERT_EQ(expected[i], ops[i].result);
			ASSERT_EQ(0, fetch(V4MEM_TABLE_HOLES, 0, &holes));
			ASSERT_EQ(plain.count, holes.count);
			for (int i = 0; i < holes.count; i++)
				ASSERT_EQ(0, memcmp(&plain.holes[i], &holes.rows[i], 16));
			ASSERT_EQ(plain.searched, stats().searched);
		}
	}
}

#define BUDDY_UNITS	4096
#define BUDDY_START	1000

/* The buddy system on a plain array: the size of the block that starts at each unit. */
static struct {
	u32 size;
	bool busy;
} starts[BUDDY_UNITS];

static u64 plain_buddy_alloc(u32 size)
{
	u32 chosen = BUDDY_UNITS;

	for (u32 at = 0; at < BUDDY_UNITS; at += starts[at].size)
		if (!starts[at].busy && starts[at].size >= size &&
		    (chosen == BUDDY_UNITS || starts[at].size < starts[chosen].size))
			chosen = at;
	if (chosen == BUDDY_UNITS)
		return V4MEM_NO_ADDRESS;
	while (starts[chosen].size > 1 && starts[chosen].size / 2 >= size) {
		starts[chosen].size /= 2;
		starts[chosen + starts[chosen].size] = starts[chosen];
	}
	starts[chosen].busy = true;
	return BUDDY_START + chosen;
}

static void plain_buddy_free(u32 at)
{
	starts[at].busy = false;
	for (u32 size = starts[at].size; size < BUDDY_UNITS; size *= 2) {
		u32 lower = at - at % (2 * size), upper = lower + size;

		if (starts[lower].busy || starts[lower].size != size ||
		    starts[upper].busy || starts[upper].size != size)
			return;
		starts[lower].size *= 2;
		at = lower;
	}
}

CASE(the_buddy_system_agrees_with_a_plain_array)
{
	static u64 live[200];
	static struct rows holes;
	struct dice dice = { .state = 6 };

	ASSERT_EQ(0, arena(V4MEM_KIND_BUDDY, BUDDY_UNITS, BUDDY_START));
	starts[0].size = BUDDY_UNITS;
	for (u64 step = 0; step < scaled(100000); step++) {
		u64 *slot = &live[roll(&dice, ARRAY_SIZE(live))], address, row = 0;
		u32 size = 1 + roll(&dice, 1 << roll(&dice, 10));

		if (*slot) {
			ASSERT_EQ(0, op(V4MEM_OP_FREE, *slot, 0, NULL));
			plain_buddy_free(*slot - BUDDY_START);
			*slot = 0;
		} else {
			if (!op(V4MEM_OP_ALLOC, 0, size, &address))
				*slot = address;
			ASSERT_EQ(plain_buddy_alloc(size), address);
		}
		ASSERT_EQ(0, fetch(V4MEM_TABLE_HOLES, 0, &holes));
		for (u32 at = 0; at < BUDDY_UNITS; at += starts[at].size) {
			if (starts[at].busy)
				continue;
			ASSERT_EQ(BUDDY_START + at, holes.rows[row].extent.address);
			ASSERT_EQ(starts[at].size, holes.rows[row++].extent.size);
		}
		ASSERT_EQ(row, holes.count);
	}
	EXPECT_GT(stats().failed, 0);
}

CASE(a_batch_chains_results_and_goes_on_after_a_refusal)
{
	ASSERT_EQ(0, arena(V4MEM_KIND_LIST, 100, 1000));
	ops[0] = (struct v4mem_op){ .code = V4MEM_OP_ALLOC, .size = 60 };
	ops[1] = ops[0];
	ops[2] = (struct v4mem_op){ V4MEM_OP_CHAIN, .code = V4MEM_OP_FREE, .address = 0 };
	ops[3] = (struct v4mem_op){ V4MEM_OP_CHAIN, .code = V4MEM_OP_REALLOC, .address = 3,
				    .size = 9 };
	EXPECT_EQ(EINVAL, batch(4));
	EXPECT_EQ(0, stats().used);
	ops[3].address = 1;
	ASSERT_EQ(0, batch(4));
	EXPECT_EQ(ENOMEM, ops[1].error);
	EXPECT_EQ(0, ops[2].error);
	EXPECT_EQ(1000, ops[3].result);
	EXPECT_EQ(9, stats().used);
	EXPECT_EQ(E2BIG, batch(V4MEM_MAX_BATCH + 1));
}

CASE(each_kind_holds_a_million_blocks_and_frees_its_memory_on_close)
{
	u64 before = info().kernel_bytes, count = scaled(1000) * BATCH;

	for (int kind = 0; kind <= V4MEM_KIND_BUDDY; kind++) {
		if (kind >= V4MEM_KIND_PAGED && kind != V4MEM_KIND_DYNAMIC &&
		    kind != V4MEM_KIND_BUDDY)
			continue;
		ASSERT_EQ(0,
			  arena(kind, kind == V4MEM_KIND_BUDDY ? 1 << 24 : 24 * count + 32768, 0));
		for (u64 done = 0; done < count; done += BATCH) {
			for (int i = 0; i < BATCH; i++)
				ops[i] = (struct v4mem_op){ .id = done + i,
							    .size = 8,
							    .code = kind == V4MEM_KIND_DYNAMIC ?
									    V4MEM_OP_JOB :
									    V4MEM_OP_ALLOC };
			ASSERT_EQ(0, batch(BATCH));
		}
		EXPECT_EQ(count, stats().live);
	}
	driver_reopen();
	EXPECT_EQ(before, info().kernel_bytes);
}

CASE(limits_are_refused_and_keep_the_old_arena)
{
	ASSERT_EQ(0, arena(V4MEM_KIND_SLAB, 4096, 0));
	EXPECT_EQ(E2BIG, arena(V4MEM_KIND_KR, V4MEM_MAX_HEAP + 1, 0));
	EXPECT_EQ(E2BIG, arena(V4MEM_KIND_KR, 4096, 1ULL << 32));
	EXPECT_EQ(E2BIG, arena(V4MEM_KIND_BITMAP, V4MEM_MAX_CHUNKS + 1, 0));
	EXPECT_EQ(E2BIG, arena(V4MEM_KIND_DYNAMIC, V4MEM_MAX_JOB_MEMORY, 1));
	EXPECT_EQ(E2BIG, request(V4MEM_ARENA_CREATE,
				 &(struct v4mem_arena){ .extent_count = V4MEM_MAX_EXTENTS + 1 }));
	EXPECT_EQ(V4MEM_KIND_SLAB, stats().kind);
}

CASE(the_rows_of_a_bitmap_have_64_bits_on_every_machine)
{
	static struct rows bits;

	ASSERT_EQ(0, arena(V4MEM_KIND_BITMAP, 100, 0));
	ASSERT_EQ(0, op(V4MEM_OP_ALLOC, 0, 67, NULL));
	ASSERT_EQ(0, fetch(V4MEM_TABLE_BITS, 0, &bits));
	ASSERT_EQ(2, bits.count);
	EXPECT_EQ(~0ULL, bits.rows[0].detail);
	EXPECT_EQ(36, bits.rows[1].extent.size);
	EXPECT_EQ(7, bits.rows[1].detail);
}

TEST_HARNESS_MAIN
