// SPDX-License-Identifier: GPL-2.0
/* What must hold for every policy that the module has, whoever has written it. */
#include "fixture.h"

#define PAGES		14
#define SPACES		3
#define PAGE_BYTES	512

static struct v4mem_policy_info policies[MOST_POLICIES];
static const struct v4mem_policy_info *policy;

#define for_each_policy() for (size_t left = list_policies(policies); left && (policy = &policies[--left]);)

#define require(condition) ((condition) ? (void)0 : check_failed(policy->name, __LINE__, #condition))

static int start_pager(u32 frames, bool has_bytes)
{
	return request(V4MEM_PAGER_CREATE, &(struct v4mem_pager){
		.flags = has_bytes ? V4MEM_PAGER_BYTES : 0, .policy = policy->number, .frames = frames,
		.page_size = PAGE_BYTES, .slots = has_bytes ? PAGES * SPACES : 0, .interval = 5, .seed = 3,
	});
}

CASE(the_first_policies_keep_their_numbers_and_all_have_names_of_their_own)
{
	size_t count = list_policies(policies);

	ASSERT_GE(count, BUILT_IN_POLICIES);
	EXPECT_STREQ("fifo", policies[V4MEM_REPLACE_FIFO].name);
	EXPECT_STREQ("clock-dirty", policies[V4MEM_REPLACE_CLOCK_DIRTY].name);
	EXPECT_STREQ("min", policies[V4MEM_REPLACE_OPT].aliases[1]);
	EXPECT_STREQ("random", policies[V4MEM_REPLACE_RANDOM].name);
	for (size_t i = 0; i < count; i++) {
		EXPECT_TRUE(i >= POLICIES || policies[i].number == i);
		for (size_t other = 0; other < i; other++)
			EXPECT_STRNE(policies[other].name, policies[i].name);
	}
}

static void require_each_frame_listed_once(void)
{
	struct v4mem_pager_stats stats = pager_figures();
	static struct rows rows;
	u64 seen = 0;

	require(!fetch(V4MEM_TABLE_RESIDENT, 0, &rows));
	for (size_t i = 0; i < rows.count; i++)
		seen |= 1ULL << rows.entries[i].frame;
	require(__builtin_popcountll(seen) == stats.settings.frames - stats.free_frames);
}

static void preload_some(struct dice *dice, u32 frames)
{
	for (u32 page = roll(dice, frames + 1); page--;)
		require(!request(V4MEM_PAGER_PRELOAD, &(struct v4mem_entry){
			.flags = V4MEM_PRELOAD_LOADED | V4MEM_PRELOAD_R, .page = page,
			.loaded = roll(dice, 9), .state = roll(dice, 4),
		}));
}

/* Return a digest of all that it has evicted. Asking for the victim must not change that. */
static u64 play(u64 seed, bool asks)
{
	u8 values[SPACES + 1][PAGES] = {}, byte;
	struct dice dice = { .state = seed };
	u32 frames = 1 + roll(&dice, 7), space = 1;
	u64 digest = 0;

	require(!start_pager(frames, true));
	preload_some(&dice, frames);
	for (int turn = 0; turn < 120; turn++) {
		u32 page = roll(&dice, 1 + roll(&dice, PAGES)), other = 1 + (space + roll(&dice, SPACES - 1)) % SPACES;
		struct v4mem_entry entry = {};

		require(!asks || !request(V4MEM_PAGER_VICTIM, &entry));
		if (!roll(&dice, 15)) {
			call(V4MEM_PAGER_DROP, 0, other, NULL);
			require(!call(V4MEM_PAGER_CLONE, 0, other, NULL));
			memcpy(values[other], values[space], PAGES);
			space = roll(&dice, 2) ? other : space;
			require(!call(V4MEM_PAGER_SWITCH, 0, space, NULL));
		}
		require(!pager_bytes(V4MEM_PAGER_READ, page * PAGE_BYTES, &byte, 1) && byte == values[space][page]);
		if (!roll(&dice, 3))
			require(!pager_bytes(V4MEM_PAGER_WRITE, page * PAGE_BYTES,
					     memset(&values[space][page], turn, 1), 1));
		if (asks)
			require_each_frame_listed_once();
		entry = (struct v4mem_entry){ .page = page };
		require(!request(V4MEM_PAGER_ENTRY, &entry) && entry.frame < frames);
		digest = digest * 31 + entry.frame;
	}
	return digest;
}

CASE(each_keeps_every_byte_repeats_itself_and_is_not_changed_by_being_asked)
{
	for_each_policy()
		for (u64 seed = 0; seed < 1 + scaled(60) / 3; seed++)
			require(play(seed, false) == play(seed, true));
}

CASE(none_beats_opt_and_each_ends_its_ticks)
{
	static struct v4mem_reference string[200];
	struct dice dice = { .state = 25 };

	for (u32 frames = 1; frames <= 9; frames += 2) {
		u64 fewest;

		for (int i = 0; i < ARRAY_SIZE(string); i++)
			string[i].page = roll(&dice, 1 + roll(&dice, PAGES));
		ASSERT_EQ(0, pager(V4MEM_REPLACE_OPT, frames) ?: refer_to(string, ARRAY_SIZE(string)));
		fewest = pager_figures().counts.faults;
		for_each_policy() {
			require(!start_pager(frames, false) && !refer_to(string, ARRAY_SIZE(string)));
			require(pager_figures().counts.faults >= fewest);
			require(!call(V4MEM_PAGER_TICK, 0, 1000, NULL));
		}
	}
}

TEST_HARNESS_MAIN
