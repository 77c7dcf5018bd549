// SPDX-License-Identifier: GPL-2.0
/* The tables that an exercise gives: their models, and their limits. */
#include "fixture.h"

CASE(every_walk_agrees_with_its_processors_manual)
{
	struct dice dice = { .state = 386 };
	u32 outcomes = 0;

	for (u64 round = 0; round < 20 + scaled(4000); round++) {
		walk_model_start(&dice, round % (V4MEM_ARCH_SV39 + 1));
		for (int step = 0; step < 100; step++)
			outcomes |= 1U << (walk_model_step(&dice) + 1) >> 1;
	}
	EXPECT_EQ((2U << V4MEM_NO_LEAF) - 1, outcomes | 1U << V4MEM_OUTSIDE_LIMIT);
}

CASE(a_tlb_and_free_frames_agree_with_the_model)
{
	struct dice dice = { .state = 1965 };
	u32 sources = 0;

	for (u64 round = 0; round < 10 + scaled(3000); round++) {
		tlb_model_start(&dice);
		for (int step = 0; step < 60; step++)
			sources |= 1U << (tlb_model_step(&dice) + 1) >> 1;
	}
	EXPECT_EQ((2U << V4MEM_FROM_FREE_FRAME) - 1, sources);
}

static int give(unsigned int command, u64 place, const void *items, u32 count)
{
	return request(command, &(struct v4mem_given_list){ 0, count, (uintptr_t)items, place });
}

static u64 physical_of(u64 address)
{
	struct v4mem_translation answer = { .address = address };

	check(!request(V4MEM_TRANSLATE, &answer));
	return answer.physical;
}

CASE(an_architecture_takes_only_a_root)
{
	const struct v4mem_multilevel good = { .architecture = V4MEM_ARCH_X86, .root = 0xfffff };
	struct v4mem_multilevel bad[] = { good, good, good, good, good, good, good }, shape = good;

	bad[0].architecture = V4MEM_ARCH_SV39 + 1;
	bad[1].root++;
	bad[2].levels = 2;
	bad[3].flags = V4MEM_MULTILEVEL_BIG;
	bad[4].reserved = 1;
	bad[5].frame_shift = 12;
	bad[6] = (struct v4mem_multilevel){ .levels = 1, .page_size = 4, .entry_size = 1, .valid_bit = 3, .bits = { 2 } };
	for (int i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(EINVAL, request(V4MEM_MULTILEVEL, &bad[i]));
	ASSERT_EQ(0, request(V4MEM_MULTILEVEL, &shape));
	EXPECT_TRUE(shape.levels == 2 && shape.page_size == 4096 && shape.entry_size == 4 && shape.bits[1] == 10);
}

CASE(each_list_is_checked)
{
	static const unsigned int commands[] = { V4MEM_ENTRIES, V4MEM_CACHED, V4MEM_FREE_FRAMES };
	struct v4mem_pair pair = { 0, 1 };

	for (int i = 0; i < ARRAY_SIZE(commands); i++) {
		EXPECT_EQ(ENXIO, give(commands[i], 0, &pair, 1));
		EXPECT_EQ(EFAULT, give(commands[i], 0, NULL, 1));
		EXPECT_EQ(E2BIG, give(commands[i], 0, &pair, V4MEM_MAX_EXTENTS + 1));
	}
	EXPECT_EQ(EINVAL, request(V4MEM_PAGETABLE_TLB, &(struct v4mem_given_tlb){ { .size = 1 } }));
	EXPECT_EQ(EINVAL, request(V4MEM_PAGETABLE_TLB, &(struct v4mem_given_tlb){ { .size = 1 }, 4, 3 }));
	EXPECT_EQ(E2BIG, request(V4MEM_PAGETABLE_TLB, &(struct v4mem_given_tlb){ { .size = 1 }, V4MEM_MAX_TLB + 1 }));
	EXPECT_EQ(ENXIO, request(V4MEM_LOOKUP, &(struct v4mem_lookup){}));
	ASSERT_EQ(0, request(V4MEM_PAGETABLE_TLB, &(struct v4mem_given_tlb){ { .size = 16 }, 4, 1 }));
	EXPECT_EQ(EOPNOTSUPP, give(V4MEM_ENTRIES, 0, &pair, 1));
	EXPECT_EQ(EOPNOTSUPP, request(V4MEM_WALK_DECODED, &(struct v4mem_decoded_walk){}));
	EXPECT_EQ(EINVAL, give(V4MEM_CACHED, 1ULL << 32, &pair, 1));
	EXPECT_EQ(EINVAL, give(V4MEM_CACHED, 0, &(struct v4mem_pair){ 1ULL << 62, 1 }, 1));
	EXPECT_EQ(EINVAL, give(V4MEM_CACHED, 0, &(struct v4mem_pair){ 0, 1ULL << 60 }, 1));
	EXPECT_EQ(EINVAL, give(V4MEM_FREE_FRAMES, 1, &pair.value, 1));
	EXPECT_EQ(EINVAL, give(V4MEM_FREE_FRAMES, 0, &(u64){ 1ULL << 60 }, 1));
	/* The last page does not end below 2^64, so it takes no frame. */
	ASSERT_EQ(0, give(V4MEM_FREE_FRAMES, 0, &pair.value, 1));
	EXPECT_EQ(V4MEM_NO_ADDRESS, physical_of(UINT64_MAX));
	EXPECT_EQ(19, physical_of(35));
}

CASE(a_table_is_filled_to_its_limit_and_no_further)
{
	static u64 frames[V4MEM_MAX_EXTENTS];
	static struct v4mem_pair pairs[V4MEM_MAX_EXTENTS];
	struct v4mem_multilevel shape = { .levels = 1, .page_size = 1ULL << 30, .entry_size = 8, .bits = { 20 } };

	for (u64 i = 0; i < V4MEM_MAX_EXTENTS; i++) {
		frames[i] = i;
		pairs[i] = (struct v4mem_pair){ 2 * i + 1, 1ULL << 63 | i };
	}
	ASSERT_EQ(0, request(V4MEM_PAGETABLE, &(struct v4mem_given_table){ .size = 1 }));
	ASSERT_EQ(0, give(V4MEM_FREE_FRAMES, 0, frames, V4MEM_MAX_EXTENTS));
	EXPECT_EQ(0, physical_of(7));
	EXPECT_EQ(E2BIG, give(V4MEM_FREE_FRAMES, 0, frames, V4MEM_MAX_EXTENTS));

	ASSERT_EQ(0, request(V4MEM_MULTILEVEL, &shape));
	ASSERT_EQ(0, give(V4MEM_ENTRIES, 0, pairs, V4MEM_MAX_EXTENTS));
	EXPECT_EQ(0xffffULL << 30, physical_of(0x1ffffULL << 30));
	/* The second lies past the first MiB of its frame, and so the first is not given either. */
	EXPECT_EQ(E2BIG, give(V4MEM_ENTRIES, 0, (struct v4mem_pair[]){ { 0, 1ULL << 63 }, { 0x20000, 0 } }, 2));
	EXPECT_EQ(V4MEM_NO_ADDRESS, physical_of(0));
}

TEST_HARNESS_MAIN
