// SPDX-License-Identifier: GPL-2.0
/* A given page table with its TLB and its free frames, as plain arrays. */
#include "models.h"

#define PAGES	24
#define FRAMES	40
#define FREE	4
#define NONE	(-1)

static struct {
	u64 page_size;
	u32 sets, ways;
	int table[PAGES], cached[PAGES];
	u64 free[FREE];
	u32 free_count, taken;
} model;

void tlb_model_start(struct dice *dice)
{
	struct v4mem_mapping pages[PAGES];
	struct v4mem_given_tlb given = { .table.entries = (uintptr_t)pages };

	memset(&model, 0, sizeof(model));
	model.page_size = 1 + roll(dice, 300);
	model.sets = roll(dice, 5);
	model.ways = 1 + roll(dice, 3);
	for (int page = 0; page < PAGES; page++) {
		model.cached[page] = NONE;
		model.table[page] = roll(dice, 4) ? NONE : (int)roll(dice, FRAMES);
		if (model.table[page] != NONE)
			pages[given.table.count++] = (struct v4mem_mapping){ page, model.table[page] };
	}
	given.table.size = model.page_size;
	given.entries = model.sets * model.ways;
	given.ways = model.sets == 1 ? 0 : model.ways;
	table_request(model.sets ? V4MEM_PAGETABLE_TLB : V4MEM_PAGETABLE, &given, 0);
}

static int error_of_caching(const struct v4mem_pair *pairs, u32 count, u32 set)
{
	u32 used = count;

	if (count == 2 && pairs[0].key == pairs[1].key)
		return EINVAL;
	if (!model.sets)
		return EOPNOTSUPP;
	if (set >= model.sets)
		return EINVAL;
	for (int page = set; page < PAGES; page += model.sets)
		used += model.cached[page] != NONE;
	for (u32 i = 0; i < count; i++)
		if (model.cached[pairs[i].key * model.sets + set] != NONE)
			return EINVAL;
	return used > model.ways ? EINVAL : 0;
}

static void cache_some(struct dice *dice)
{
	struct v4mem_pair pairs[2];
	struct v4mem_given_list list = { .items = (uintptr_t)pairs, .count = 1 + roll(dice, 2) };

	list.place = roll(dice, model.sets + 1);
	for (u32 i = 0; i < list.count; i++) {
		pairs[i].key = roll(dice, PAGES / 4);
		pairs[i].value = roll(dice, FRAMES);
	}
	if (!table_request(V4MEM_CACHED, &list, error_of_caching(pairs, list.count, list.place)))
		for (u32 i = 0; i < list.count; i++)
			model.cached[pairs[i].key * model.sets + list.place] = pairs[i].value;
}

static void free_some(struct dice *dice)
{
	u64 frames[FREE] = {};
	struct v4mem_given_list list = { .items = (uintptr_t)frames, .count = roll(dice, FREE + 1) };
	bool is_used[FRAMES] = {};
	int wanted = 0;

	for (int page = 0; page < PAGES; page++)
		if (model.table[page] != NONE)
			is_used[model.table[page]] = true;
	for (u32 i = 0; i < list.count; i++) {
		frames[i] = roll(dice, FRAMES);
		wanted = is_used[frames[i]] ? EINVAL : wanted;
		is_used[frames[i]] = true;
	}
	if (table_request(V4MEM_FREE_FRAMES, &list, wanted))
		return;
	memcpy(model.free, frames, sizeof(frames));
	model.free_count = list.count;
	model.taken = 0;
}

static enum v4mem_source look_up(struct dice *dice)
{
	struct v4mem_lookup lookup = { .translation.flags = roll(dice, 3) ? 0 : V4MEM_TRANSLATE_PEEK };
	u32 page = roll(dice, PAGES), offset = roll(dice, model.page_size);
	enum v4mem_source source = V4MEM_FROM_TABLE;
	int frame;

	if (model.cached[page] != NONE) {
		source = V4MEM_FROM_TLB;
	} else if (model.table[page] == NONE && model.taken < model.free_count && !lookup.translation.flags) {
		source = V4MEM_FROM_FREE_FRAME;
		model.table[page] = model.free[model.taken++];
	}
	frame = source == V4MEM_FROM_TLB ? model.cached[page] : model.table[page];
	lookup.translation.address = page * model.page_size + offset;
	if (roll(dice, 2)) {
		check(!request(V4MEM_TRANSLATE, &lookup.translation));
	} else {
		check(!request(V4MEM_LOOKUP, &lookup) && lookup.source == source);
		check(lookup.tag * model.sets + lookup.set == (model.sets ? page : 0) && lookup.set < max(model.sets, 1U));
	}
	check(lookup.translation.outcome == (frame == NONE ? V4MEM_NO_ENTRY : V4MEM_TRANSLATED));
	check(lookup.translation.physical == (frame == NONE ? V4MEM_NO_ADDRESS : frame * model.page_size + offset));
	return source;
}

int tlb_model_step(struct dice *dice)
{
	u32 choice = roll(dice, 8);

	if (choice > 1)
		return look_up(dice);
	if (choice)
		cache_some(dice);
	else
		free_some(dice);
	return -1;
}
