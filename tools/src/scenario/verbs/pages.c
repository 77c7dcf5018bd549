// SPDX-License-Identifier: GPL-2.0
/* The verbs for a page table that an exercise gives, with its TLB and its free frames. */
#include "verbs.h"

static const struct parameter pagetable_options[] = {
	{ "page", ARG_NUMBER }, { "tlb", ARG_NUMBER }, { "ways", ARG_NUMBER }, {}
};

static bool has_page_size(const struct command *command)
{
	return arg_is_given(command, "page");
}

static int run_pagetable(struct session *session, const struct command *command)
{
	struct exercise_table table = { .count = command->count, .size = arg_value(command, "page") };
	struct v4mem_given_tlb request = {
		.table = { .count = table.count, .size = table.size },
		.entries = arg_u32(command, "tlb"),
		.ways = narrow(arg_value_or(command, "ways", arg_value(command, "tlb"))),
	};
	bool has_tlb = arg_is_given(command, "tlb") || arg_is_given(command, "ways");
	int err;

	if (has_tlb && (!request.entries || !request.ways || request.entries % request.ways))
		return refuse(session, WAYS_DIVIDE_TLB ", and neither can be 0");
	table.pages = reallocate(NULL, table.count, sizeof(*table.pages));
	for (size_t i = 0; i < table.count; i++)
		table.pages[i] = (struct v4mem_mapping){ command->args[i].value, command->args[i].size };
	request.table.entries = (uintptr_t)table.pages;
	err = link_request(&session->link, has_tlb ? V4MEM_PAGETABLE_TLB : V4MEM_PAGETABLE, &request);
	if (err) {
		free(table.pages);
		return err;
	}
	table.tlb_ways = request.ways;
	table.tlb_sets = has_tlb ? request.entries / request.ways : 0;
	replace_given_table(session, table);
	return 0;
}

/* For a verb whose first argument is a place, and whose others are pairs. */
int give_pairs(struct session *session, const struct command *command, unsigned int request)
{
	struct v4mem_given_list list = { .count = command->count - 1, .place = command->args[0].value };
	struct v4mem_pair *pairs = reallocate(NULL, list.count, sizeof(*pairs));
	int err;

	for (size_t i = 0; i < list.count; i++)
		pairs[i] = (struct v4mem_pair){ command->args[i + 1].value, command->args[i + 1].size };
	list.items = (uintptr_t)pairs;
	err = link_request(&session->link, request, &list);
	free(pairs);
	return err;
}

static int run_cached(struct session *session, const struct command *command)
{
	struct exercise_table *table = &session->given;
	int err = give_pairs(session, command, V4MEM_CACHED);

	for (size_t i = 1; !err && i < command->count; i++) {
		table->cached = make_room(table->cached, table->cached_count, sizeof(*table->cached));
		table->cached[table->cached_count++] = (struct cached_entry){
			.set = arg_value(command, "SET"), .tag = command->args[i].value, .frame = command->args[i].size,
		};
	}
	return err;
}

static void advise_on_set(struct session *session, const struct command *command)
{
	const struct exercise_table *table = &session->given;
	u64 set = arg_value(command, "SET");
	size_t entries = command->count - 1;

	for (u32 i = 0; i < table->cached_count; i++)
		entries += table->cached[i].set == set;
	if (table->tlb_sets && set >= table->tlb_sets)
		advise(session, "the TLB's sets are 0 to %u", table->tlb_sets - 1);
	else if (table->tlb_sets && entries > table->tlb_ways)
		advise(session, "that would make %zu entries in set %llu, and a set has %u way%s", entries, set,
		       table->tlb_ways, plural(table->tlb_ways));
}

static int run_freeframes(struct session *session, const struct command *command)
{
	u64 *frames = reallocate(NULL, command->count, sizeof(*frames));
	struct v4mem_given_list list = { .count = command->count, .items = (uintptr_t)frames };
	struct exercise_table *table = &session->given;
	int err;

	for (size_t i = 0; i < command->count; i++)
		frames[i] = command->args[i].value;
	err = link_request(&session->link, V4MEM_FREE_FRAMES, &list);
	if (err) {
		free(frames);
		return err;
	}
	free(table->free_frames);
	table->free_frames = frames;
	table->free_count = list.count;
	table->frames_taken = 0;
	table->pages = reallocate(table->pages, table->count + list.count, sizeof(*table->pages));
	return 0;
}

static void explain_tlb(struct session *session, const struct v4mem_lookup *lookup)
{
	u32 sets = session->given.tlb_sets;

	if (sets == 1)
		because(session, "the TLB has one set, so the tag is the whole page, %s",
			page_as_shown(session, lookup->tag));
	else
		because(session, "the TLB has %u sets, and %llu is %llu * %u + %u: tag %s, set %u", sets,
			lookup->translation.entry, lookup->tag, sets, lookup->set,
			page_as_shown(session, lookup->tag), lookup->set);
	because(session, lookup->source == V4MEM_FROM_TLB ?
			 "that set has the tag: a hit, so the page table is not read" :
			 "that set lacks the tag: a miss, so the page table is read");
}

static void explain_paging(struct session *session, const struct v4mem_lookup *lookup)
{
	const struct v4mem_translation *answer = &lookup->translation;
	const struct exercise_table *table = &session->given;
	u64 size = table->size, frame = answer->physical / size;

	if (!(answer->flags & V4MEM_TRANSLATE_PARTS))
		because(session, "%s is %llu * %s + %s: page %llu, offset %s",
			as_shown(session, answer->address), answer->entry, as_shown(session, size),
			as_shown(session, answer->offset), answer->entry,
			as_shown(session, answer->offset));
	if (table->tlb_sets)
		explain_tlb(session, lookup);
	if (lookup->source == V4MEM_FROM_FREE_FRAME)
		because(session, "page %llu is not valid, so it faults, and takes the next free frame",
			answer->entry);
	if (answer->outcome == V4MEM_NO_ENTRY)
		because(session, "page %llu is not valid: the table has no frame for it%s", answer->entry,
			table->free_count && table->frames_taken == table->free_count ?
				", and no free frame is left" : "");
	else if (answer->outcome == V4MEM_OUTSIDE_LIMIT)
		because(session, "the offsets in a page are 0 to %s", as_shown(session, size - 1));
	else
		because(session, "page %llu is in frame %llu, and %llu * %s + %s is %s", answer->entry,
			frame, frame, as_shown(session, size), as_shown(session, answer->offset),
			as_shown(session, answer->physical));
}

/* Ask the module, and explain what it says. */
int look_up_page(struct session *session, struct v4mem_lookup *lookup)
{
	struct exercise_table *table = &session->given;
	int err = link_request(&session->link, V4MEM_LOOKUP, lookup);

	if (err)
		return err;
	if (lookup->source == V4MEM_FROM_FREE_FRAME) {
		table->pages[table->count++] = (struct v4mem_mapping){
			lookup->translation.entry, table->free_frames[table->frames_taken++]
		};
		session->changed_table = true;
	}
	note_path_taken(session, &lookup->translation);
	explain_paging(session, lookup);
	return 0;
}

static int run_lookup(struct session *session, const struct command *command)
{
	struct v4mem_lookup lookup = {
		.translation = { .flags = V4MEM_TRANSLATE_PEEK, .address = arg_value(command, "ADDRESS") },
	};
	int err = session->given.pages && !session->given.tlb_sets ? EOPNOTSUPP : look_up_page(session, &lookup);

	if (!err)
		say(session, lookup.source == V4MEM_FROM_TLB ? "hit" : "miss");
	return err;
}

#define NO_PAGE_TABLE { ENXIO, MISTAKE, "there is no table; give one with 'pagetable'" }
#define NO_TLB { EOPNOTSUPP, MISTAKE, "only a 'pagetable' with tlb= has a TLB" }

static const struct verb verbs[] = {
	{
		.name = "pagetable",
		.help = "give the valid pages; they replace the last table",
		.example = "pagetable page=1 KB 0:5 1:2\ntranslate 1500",
		.parameters = { { "PAGE:FRAME", ARG_MAPPING, ANY_NUMBER } },
		.options = pagetable_options,
		.usage = "page=SIZE [tlb=N] [ways=N] PAGE:FRAME...",
		.is_complete = has_page_size,
		.begins_afresh = true,
		.gives_pages = true,
		.refusals = {
			{ EINVAL, MISTAKE,
			  "page= must be at least 1, a page can be given only once, and addresses have 64 bits" },
			TOO_MANY_ENTRIES,
		},
		.run = run_pagetable,
	}, {
		.name = "cached",
		.help = "add entries to one set of its TLB",
		.example = "pagetable page=256 tlb=8 ways=2 0x2e:7\ncached 1 0xb:0x12\ntranslate 0x2d47",
		.parameters = { { "SET", ARG_NUMBER }, { "TAG:FRAME", ARG_MAPPING, ONE_OR_MORE } },
		.refusals = {
			{ EINVAL, MISTAKE, "a set can have a tag only once, and addresses have 64 bits", advise_on_set },
			NO_PAGE_TABLE, NO_TLB, TOO_MANY_ENTRIES,
		},
		.run = run_cached,
	}, {
		.name = "lookup",
		.help = "hit or miss, in that TLB",
		.example = "pagetable page=256 tlb=8 ways=2 0x2e:7\ncached 1 0xb:0x12\nlookup 0x2d47",
		.parameters = { { "ADDRESS", ARG_NUMBER } },
		.only_looks = true,
		.form = RESULT_HIT_OR_MISS,
		.refusals = { NO_PAGE_TABLE, NO_TLB },
		.run = run_lookup,
	}, {
		.name = "freeframes",
		.help = "the frames that its next faults take, in order",
		.example = "pagetable page=100 0:5\nfreeframes 8 2\ntranslate 350",
		.parameters = { { "FRAME", ARG_NUMBER, ANY_NUMBER } },
		.refusals = {
			{ EINVAL, MISTAKE,
			  "a free frame can be given only once, must hold no valid page, and must end below 2^64" },
			{ EOPNOTSUPP, MISTAKE, "only a 'pagetable' takes free frames" },
			NO_PAGE_TABLE, TOO_MANY_ENTRIES,
		},
		.run = run_freeframes,
	},
	{}
};

const struct verb_group page_verbs = { "Page tables and TLBs", SUBJECT_TABLE, verbs };
