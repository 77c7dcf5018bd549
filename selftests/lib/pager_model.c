// SPDX-License-Identifier: GPL-2.0
/* The pager's rules, written out plainly: arrays, and a look at every frame for each victim. */
#include "models.h"

#define FRAMES	20
#define NUMBERS	28		/* of pages, in each space */
#define SPACES	5
#define TLB	8
#define PAGE	V4MEM_BLOCK
#define STRING	24
#define NONE	(-1)
#define ANY	(-2)

static struct page {
	int users, frame, number;
	bool on_swap, r, m;
	u64 loaded, used, uses;
	u8 age;
	u8 bytes[PAGE];
} pages[SPACES * NUMBERS];

static struct {
	struct v4mem_pager settings;
	struct v4mem_pager_counts counts;
	u64 time, stride;
	int space, queued, in_tlb;
	bool exists[SPACES];
	struct page *tables[SPACES][NUMBERS], *frames[FRAMES], *queue[FRAMES];
	struct cached {
		const struct page *page;
		int space;
	} tlb[TLB];		/* the one to be replaced comes first */
} model;

/* The references that are still to come in this request. */
static const struct v4mem_reference *future;
static u32 future_count;

/* Some pagers have their pages far apart, up to the last of 64 bits. */
static u64 page_number(int number)
{
	return number * model.stride;
}

static int ask(unsigned int command, void *argument)
{
	int err;

	if (model_around_request)
		model_around_request(true);
	err = request(command, argument);
	if (model_around_request)
		model_around_request(false);
	return err;
}

static bool is_injected(int err)
{
	return model_around_request &&
	       (err == ENOMEM || err == EIO || err == EINTR || (driver_is_device && err == EFAULT));
}

static struct page *new_page(int number)
{
	struct page *page = pages;

	while (page->users)
		page++;
	*page = (struct page){ .users = 1, .frame = NONE, .number = number };
	return page;
}

/* @page may be NULL, and @space ANY. */
static bool matches(const struct cached *entry, const struct page *page, int space)
{
	return (!page || entry->page == page) && (space == ANY || entry->space == space);
}

static void forget_in_tlb(const struct page *page, int space)
{
	int kept = 0;

	for (int i = 0; i < model.in_tlb; i++)
		if (!matches(&model.tlb[i], page, space))
			model.tlb[kept++] = model.tlb[i];
	model.in_tlb = kept;
}

static bool is_in_tlb(const struct page *page, int space)
{
	for (int i = 0; i < model.in_tlb; i++)
		if (matches(&model.tlb[i], page, space))
			return true;
	return false;
}

static void load_tlb(const struct page *page)
{
	int ways = model.settings.tlb_ways ?: model.settings.tlb_entries, in_set = 0;
	struct cached oldest = {};

	if (!ways || (model.settings.flags & V4MEM_PAGER_TLB_FIFO && is_in_tlb(page, model.space)))
		return;
	forget_in_tlb(page, model.space);
	for (int i = model.in_tlb; i--;) {
		u64 sets = model.settings.tlb_entries / ways;

		if (page_number(model.tlb[i].page->number) % sets == page_number(page->number) % sets) {
			in_set++;
			oldest = model.tlb[i];
		}
	}
	if (in_set == ways)
		forget_in_tlb(oldest.page, oldest.space);
	model.tlb[model.in_tlb++] = (struct cached){ page, model.space };
}

static s64 distance_to_next_use(const struct page *page, const struct page *being_copied)
{
	if (page != being_copied && model.tables[model.space][page->number] == page)
		for (u32 i = 0; i < future_count; i++)
			if (future[i].page == page_number(page->number))
				return i;
	return INT64_MAX;
}

/* The victim has the lowest. */
static s64 worth(const struct page *page, const struct page *being_copied)
{
	const s64 worths[] = {
		[V4MEM_REPLACE_FIFO] = page->loaded, [V4MEM_REPLACE_LIFO] = -page->loaded,
		[V4MEM_REPLACE_LRU] = page->used, [V4MEM_REPLACE_MRU] = -page->used,
		[V4MEM_REPLACE_LFU] = page->uses, [V4MEM_REPLACE_MFU] = -page->uses,
		[V4MEM_REPLACE_OPT] = -distance_to_next_use(page, being_copied),
		[V4MEM_REPLACE_NRU] = 2 * page->r + page->m,
		[V4MEM_REPLACE_AGING] = 256 * page->r + page->age,
	};

	return worths[model.settings.policy];
}

static bool wins_tie(const struct page *a, const struct page *b)
{
	if (model.settings.ties == V4MEM_TIES_LRU && a->used != b->used)
		return a->used < b->used;
	return model.settings.ties == V4MEM_TIES_NEWEST ? a->loaded > b->loaded : a->loaded < b->loaded;
}

static void pass_first(void)
{
	struct page *first = model.queue[0];

	memmove(model.queue, model.queue + 1, (model.queued - 1) * sizeof(first));
	model.queue[model.queued - 1] = first;
}

static struct page *turn_clock(void)
{
	bool minds_m = model.settings.policy == V4MEM_REPLACE_CLOCK_DIRTY;

	for (;;) {
		for (int i = 0; minds_m && i < model.queued; i++, pass_first())
			if (!model.queue[0]->r && !model.queue[0]->m)
				return model.queue[0];
		for (int i = 0; i < model.queued; i++, pass_first()) {
			if (!model.queue[0]->r)
				return model.queue[0];
			model.queue[0]->r = false;
		}
	}
}

static bool is_clock(void)
{
	return model.settings.policy == V4MEM_REPLACE_CLOCK ||
	       model.settings.policy == V4MEM_REPLACE_CLOCK_DIRTY;
}

/* What chance will choose, which only the module knows. */
static int chance_frame;

/* This moves a clock's hand. */
static struct page *take_victim(const struct page *being_copied)
{
	struct page *victim = model.frames[0];

	if (is_clock())
		return turn_clock();
	if (model.settings.policy == V4MEM_REPLACE_RANDOM)
		return model.frames[chance_frame];
	for (int i = 1; i < model.settings.frames; i++) {
		s64 of_this = worth(model.frames[i], being_copied), best = worth(victim, being_copied);

		if (of_this < best || (of_this == best && wins_tie(model.frames[i], victim)))
			victim = model.frames[i];
	}
	return victim;
}

/* And this does not. */
static struct page *next_victim(const struct page *being_copied)
{
	struct page *queue[FRAMES], *victim;
	bool r[FRAMES];

	memcpy(queue, model.queue, sizeof(queue));
	for (int i = 0; i < model.queued; i++)
		r[i] = queue[i]->r;
	victim = take_victim(being_copied);
	memcpy(model.queue, queue, sizeof(queue));
	for (int i = 0; i < model.queued; i++)
		queue[i]->r = r[i];
	return victim;
}

static int lowest_free_frame(void)
{
	for (int i = 0; i < model.settings.frames; i++)
		if (!model.frames[i])
			return i;
	return NONE;
}

static void take_out(struct page *page)
{
	int kept = 0;

	for (int i = 0; i < model.queued; i++)
		if (model.queue[i] != page)
			model.queue[kept++] = model.queue[i];
	model.queued = kept;
	forget_in_tlb(page, ANY);
	model.frames[page->frame] = NULL;
	page->frame = NONE;
}

static void put_in(struct page *page, u64 loaded, bool r, bool m)
{
	page->frame = lowest_free_frame();
	page->loaded = loaded;
	page->uses = 1;
	page->age = 0;
	page->r = r;
	page->m = m;
	model.frames[page->frame] = page;
	model.queue[model.queued++] = page;
}

static void tick(void)
{
	u32 policy = model.settings.policy;

	if (policy != V4MEM_REPLACE_NRU && policy != V4MEM_REPLACE_AGING)
		return;
	for (int i = 0; i < model.queued; i++) {
		struct page *page = model.queue[i];

		if (policy == V4MEM_REPLACE_AGING)
			page->age = page->age / 2 + 128 * page->r;
		page->r = false;
	}
}

static u32 free_slots(void)
{
	u32 count = model.settings.slots;

	for (int i = 0; count && i < ARRAY_SIZE(pages); i++)
		count -= pages[i].users && pages[i].on_swap;
	return count;
}

static const struct page *page_to_copy(int number, bool write)
{
	const struct page *old = model.tables[model.space][number];

	return old && write && old->users > 1 ? old : NULL;
}

static bool would_lack_a_slot(int number, bool write)
{
	const struct page *old = model.tables[model.space][number], *victim;

	if ((old && old->frame != NONE && !page_to_copy(number, write)) ||
	    lowest_free_frame() != NONE || !(model.settings.flags & V4MEM_PAGER_BYTES))
		return false;
	victim = next_victim(page_to_copy(number, write));
	return victim->m && !victim->on_swap && !free_slots();
}

static void fault(int number, bool write, struct v4mem_effect *effect)
{
	struct page *old = model.tables[model.space][number], *page = old;
	bool copies = page_to_copy(number, write), reads = old && old->frame == NONE && old->on_swap;

	effect->flags = V4MEM_EFFECT_FAULT | copies * V4MEM_EFFECT_COPY | reads * V4MEM_EFFECT_READ;
	if (lowest_free_frame() == NONE) {
		struct page *victim = take_victim(page_to_copy(number, write));

		effect->flags |= V4MEM_EFFECT_EVICTION | victim->m * V4MEM_EFFECT_WRITEBACK;
		effect->victim = page_number(victim->number);
		model.counts.evictions++;
		model.counts.writebacks += victim->m;
		victim->on_swap |= victim->m;
		take_out(victim);
	}
	if (!old || copies)
		page = new_page(number);
	if (copies) {
		memcpy(page->bytes, old->bytes, PAGE);
		old->users--;
		forget_in_tlb(old, model.space);
	}
	model.tables[model.space][number] = page;
	put_in(page, model.time, !(model.settings.flags & V4MEM_PAGER_LOAD_CLEAR), write);
	model.counts.faults++;
	model.counts.copies += copies;
	model.counts.reads += reads;
}

static struct v4mem_effect refer(int number, bool write)
{
	struct page *page = model.tables[model.space][number];
	struct v4mem_effect effect = {};

	check(!would_lack_a_slot(number, write));
	model.time++;
	if (!page || page->frame == NONE || page_to_copy(number, write)) {
		fault(number, write, &effect);
		page = model.tables[model.space][number];
	} else {
		page->r = true;
		page->m |= write;
		page->uses++;
		effect.flags = is_in_tlb(page, model.space) * V4MEM_EFFECT_TLB_HIT;
		model.counts.tlb_hits += is_in_tlb(page, model.space);
	}
	load_tlb(page);
	page->used = model.time;
	effect.frame = page->frame;
	model.counts.references++;
	if (model.settings.interval && model.counts.references % model.settings.interval == 0)
		tick();
	return effect;
}

static void ask_for_chance(void)
{
	struct v4mem_entry victim = {};

	check(!request(V4MEM_PAGER_VICTIM, &victim));
	chance_frame = victim.frame;
}

/* Follow those references that the module has made. With @bytes, they move those. */
static void follow(const struct v4mem_reference *string, u32 count, int err,
		   const struct v4mem_effect *effects, u8 *bytes, u32 offset, u32 size)
{
	u32 done = pager_figures().counts.references - model.counts.references;

	check(err ? done <= count : done == count);
	for (u32 i = 0; i < count; i++) {
		int number = string[i].page / model.stride;
		u32 piece = min(size, PAGE - offset);
		struct v4mem_effect effect;
		u8 *place;

		future = string + i + 1;
		future_count = count - i - 1;
		if (i == done) {
			check(is_injected(err) || (err == ENOSPC && would_lack_a_slot(number, string[i].flags)));
			break;
		}
		effect = refer(number, string[i].flags);
		check(!effects || err == EFAULT || !memcmp(&effect, &effects[i], sizeof(effect)));
		if (!bytes)
			continue;
		place = model.tables[model.space][number]->bytes + offset;
		if (string[i].flags)
			memcpy(place, bytes, piece);
		else
			check(err || !memcmp(place, bytes, piece));
		bytes += piece;
		size -= piece;
		offset = 0;
	}
	future_count = 0;
}

static int some_number(struct dice *dice)
{
	return roll(dice, min_t(u32, model.settings.frames + 1 + roll(dice, 8), NUMBERS - 2));
}

static bool is_by_chance(void)
{
	return model.settings.policy == V4MEM_REPLACE_RANDOM;
}

static int step_refer(struct dice *dice)
{
	struct v4mem_reference string[STRING] = {};
	struct v4mem_effect effects[STRING];
	struct v4mem_refer request = {
		.count = is_by_chance() ? 1 : roll(dice, STRING + 1),
		.references = (uintptr_t)string, .effects = (uintptr_t)effects,
	};
	u32 count = request.count;
	int err;

	for (u32 i = 0; i < count; i++) {
		string[i].page = page_number(some_number(dice));
		string[i].flags = roll(dice, 3) ? 0 : V4MEM_REFERENCE_WRITE;
	}
	ask_for_chance();
	err = ask(V4MEM_PAGER_REFER, &request);
	check(err == EFAULT || request.done == pager_figures().counts.references - model.counts.references);
	follow(string, count, err, effects, NULL, 0, 0);
	return err;
}

static int transfer_pages(int first, u32 offset, u32 size, u8 *bytes, bool write)
{
	struct v4mem_reference string[3] = {};
	u32 count = DIV_ROUND_UP(offset + size, PAGE);
	int err;

	for (u32 i = 0; i < count; i++)
		string[i] = (struct v4mem_reference){ first + i, write };
	ask_for_chance();
	err = ask(write ? V4MEM_PAGER_WRITE : V4MEM_PAGER_READ, &(struct v4mem_bytes){
		.address = first * PAGE + offset, .size = size, .buffer = (uintptr_t)bytes,
	});
	follow(string, count, err, NULL, bytes, offset, size);
	return err;
}

static int step_transfer(struct dice *dice, bool write)
{
	int first = some_number(dice);
	u32 offset = roll(dice, PAGE), size = 1 + roll(dice, is_by_chance() ? PAGE - offset : 2 * PAGE);
	u8 bytes[2 * PAGE], seed = roll(dice, 256);

	if (!(model.settings.flags & V4MEM_PAGER_BYTES))
		return step_refer(dice);
	for (u32 i = 0; i < size; i++)
		bytes[i] = seed + 7 * i;
	return transfer_pages(first, offset, size, bytes, write);
}

static void drop(int space)
{
	for (int number = 0; number < NUMBERS; number++) {
		struct page *page = model.tables[space][number];

		if (page && !--page->users && page->frame != NONE)
			take_out(page);
		model.tables[space][number] = NULL;
	}
	model.exists[space] = false;
	forget_in_tlb(NULL, space);
}

static void clone_as(int space)
{
	for (int number = 0; number < NUMBERS; number++) {
		model.tables[space][number] = model.tables[model.space][number];
		if (model.tables[space][number])
			model.tables[space][number]->users++;
	}
	model.exists[space] = true;
}

/* If the kernel has failed a copy to the caller, only the pager can say whether it was done. */
static int step_space(unsigned int command, int space)
{
	struct v4mem_pager_stats before = pager_figures(), after;
	int err = ask(command, &(struct v4mem_call){ .argument = space }), wanted = 0;

	if (command == V4MEM_PAGER_CLONE && model.exists[space])
		wanted = EEXIST;
	if (command == V4MEM_PAGER_DROP)
		wanted = !model.exists[space] ? ESRCH : space == model.space ? EBUSY : 0;
	check(err == wanted || (is_injected(err) && (command != V4MEM_PAGER_DROP || err == EFAULT)));
	after = pager_figures();
	if (err == EFAULT && command == V4MEM_PAGER_SWITCH && space == model.space)
		must(command, 0, space);
	else if (err && !memcmp(&before, &after, sizeof(before)))
		return err;

	if (command == V4MEM_PAGER_SWITCH) {
		model.space = space;
		model.exists[space] = true;
		if (!(model.settings.flags & V4MEM_PAGER_TLB_TAGS))
			model.in_tlb = 0;
	} else if (command == V4MEM_PAGER_CLONE) {
		clone_as(space);
	} else {
		drop(space);
	}
	return err;
}

static void check_entry(const struct v4mem_entry *entry, const struct page *page)
{
	bool in_frame = page && page->frame != NONE;

	check(entry->users == (page ? page->users : 0));
	check(entry->frame == (in_frame ? page->frame : V4MEM_NO_FRAME));
	if (!page)
		return;
	check(entry->page == page_number(page->number) && entry->used == page->used);
	check(entry->state == (page->on_swap * V4MEM_ENTRY_ON_SWAP |
			       (in_frame && page->r) * V4MEM_ENTRY_R |
			       (in_frame && page->m) * V4MEM_ENTRY_M |
			       is_in_tlb(page, ANY) * V4MEM_ENTRY_IN_TLB));
	check(!in_frame || (entry->loaded == page->loaded && entry->uses == page->uses &&
			    entry->age == page->age));
}

static void check_working_set(u64 window)
{
	u64 found[NUMBERS], wanted = 0;
	struct v4mem_working_set set = { 0, NUMBERS, window, (uintptr_t)found };

	check(!request(V4MEM_PAGER_WORKING_SET, &set));
	for (int number = 0; number < NUMBERS; number++) {
		const struct page *page = model.tables[model.space][number];

		wanted += page && page->used + window > model.time;
	}
	check(set.count == wanted);
	for (u64 i = 0; i < set.count; i++)
		check(model.tables[model.space][found[i] / model.stride]->used + window > model.time);
}

static void check_state(void)
{
	struct v4mem_pager_stats stats = pager_figures();
	struct v4mem_entry victim = {};
	static struct rows table;

	check(!memcmp(&stats.counts, &model.counts, sizeof(stats.counts)));
	check(stats.time == model.time && stats.space == model.space);
	check(stats.free_frames == model.settings.frames - model.queued);
	check(stats.free_slots == free_slots());
	check(!fetch(V4MEM_TABLE_RESIDENT, 0, &table) && table.count == model.queued);
	for (size_t i = 0; i < table.count; i++)
		check_entry(&table.entries[i], is_clock() ? model.queue[i] : model.frames[table.entries[i].frame]);
	check(!request(V4MEM_PAGER_VICTIM, &victim));
	chance_frame = victim.frame;
	check_entry(&victim, lowest_free_frame() == NONE ? next_victim(NULL) : NULL);
}

static void check_spaces(void)
{
	static struct rows table;
	size_t count = 0;

	check(!fetch(V4MEM_TABLE_SPACES, 0, &table));
	for (size_t i = 0; i < table.count; i++)
		check_entry(&table.entries[i],
			    model.tables[table.entries[i].space][table.entries[i].page / model.stride]);
	for (int space = 0; space < SPACES; space++)
		for (int number = 0; number < NUMBERS; number++)
			count += !!model.tables[space][number];
	check(table.count == count && pager_figures().pages == count);
}

/* Times of loading differ, as the clocks' order among equals is no rule. Times of use need not. */
static void preload_some(struct dice *dice)
{
	for (int number = roll(dice, model.settings.frames + 1); number--;) {
		struct v4mem_entry given = {
			.flags = V4MEM_PRELOAD_LOADED | V4MEM_PRELOAD_USED | V4MEM_PRELOAD_R,
			.page = page_number(number),
		};
		struct page *page = new_page(number);

		given.state = roll(dice, 4);
		given.loaded = FRAMES * roll(dice, 5) + number;
		given.used = 100 + roll(dice, 4);
		check(!request(V4MEM_PAGER_PRELOAD, &given));
		model.tables[model.space][number] = page;
		put_in(page, given.loaded, given.state & V4MEM_ENTRY_R, given.state & V4MEM_ENTRY_M);
		page->used = given.used;
		model.time = max(model.time, page->used);
		for (int i = model.queued - 1; i && model.queue[i - 1]->loaded > page->loaded; i--) {
			model.queue[i] = model.queue[i - 1];
			model.queue[i - 1] = page;
		}
	}
}

void pager_model_start(struct dice *dice, enum v4mem_replacement policy, bool with_bytes)
{
	static const u32 tlbs[][2] = { {}, {}, { 1 }, { 4 }, { 4, 2 }, { 3, 1 }, { 6, 2 }, { 8, 4 } };
	const u32 *tlb = tlbs[roll(dice, ARRAY_SIZE(tlbs))];
	struct v4mem_pager *settings = &model.settings;

	memset(pages, 0, sizeof(pages));
	memset(&model, 0, sizeof(model));
	*settings = (struct v4mem_pager){
		.policy = policy, .page_size = PAGE, .tlb_entries = tlb[0], .tlb_ways = tlb[1],
	};
	settings->flags = with_bytes * V4MEM_PAGER_BYTES | roll(dice, 2) * V4MEM_PAGER_LOAD_CLEAR;
	if (tlb[0] && roll(dice, 2))
		settings->flags |= V4MEM_PAGER_TLB_FIFO;
	if (tlb[0] && roll(dice, 2))
		settings->flags |= V4MEM_PAGER_TLB_TAGS;
	settings->frames = 1 + roll(dice, roll(dice, 4) ? 6 : FRAMES);
	settings->ties = roll(dice, 3);
	settings->interval = roll(dice, 2) ? roll(dice, 9) : 0;
	settings->seed = roll(dice, 100);
	settings->slots = !with_bytes ? 0 : roll(dice, 4) ? ARRAY_SIZE(pages) : roll(dice, 10);
	model.stride = with_bytes || roll(dice, 2) ? 1 : UINT64_MAX / (NUMBERS - 3);
	model.space = 1;
	model.exists[1] = true;
	check(!request(V4MEM_PAGER_CREATE, settings));
	if (!roll(dice, 3))
		preload_some(dice);
	check_state();
}

/* Return the error of its request. */
int pager_model_step(struct dice *dice)
{
	static const unsigned int on_spaces[] = {
		V4MEM_PAGER_SWITCH, V4MEM_PAGER_CLONE, V4MEM_PAGER_DROP,
	};
	u32 choice = roll(dice, 16), ticks;
	int err = 0;

	if (choice < 3) {
		err = step_space(on_spaces[choice], roll(dice, SPACES));
		check_spaces();
	} else if (choice == 3) {
		ticks = roll(dice, 4) ? 1 : roll(dice, 12);
		must(V4MEM_PAGER_TICK, 0, ticks);
		while (ticks--)
			tick();
	} else if (choice == 4) {
		check_working_set(roll(dice, 30));
	} else if (choice < 11) {
		err = step_transfer(dice, choice % 2);
	} else {
		err = step_refer(dice);
	}
	check_state();
	return err;
}

/* Every page of every space is read, unless that would need a slot that is not there. */
void pager_model_finish(void)
{
	void (*around)(bool before) = model_around_request;
	u8 bytes[PAGE];

	model_around_request = NULL;
	check_spaces();
	for (int space = 0; model.settings.flags & V4MEM_PAGER_BYTES && space < SPACES; space++) {
		if (model.exists[space])
			step_space(V4MEM_PAGER_SWITCH, space);
		for (int number = 0; number < NUMBERS; number++)
			if (model.tables[space][number])
				transfer_pages(number, 0, PAGE, bytes, false);
	}
	model_around_request = around;
}
