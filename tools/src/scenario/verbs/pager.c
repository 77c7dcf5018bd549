// SPDX-License-Identifier: GPL-2.0
/* The verbs for the pager. */
#include "scenario/reference_string.h"
#include "verbs.h"
#include "view/explain/listings.h"

#define DEFAULT_PAGE 4096

const char *const onload_names[] = { "set", "clear", NULL };
static const char *const tlb_policy_names[] = { "lru", "fifo", NULL };
static const char *const bit_names[] = { "0", "1", NULL };

static const struct parameter pager_options[] = {
	{ "frames", ARG_NUMBER },
	{ "policy", ARG_REPLACEMENT },
	{ "page", ARG_NUMBER },
	{ "ties", ARG_CHOICE, .choices = ties_names },
	{ "onload", ARG_CHOICE, .choices = onload_names },
	{ "interval", ARG_NUMBER },
	{ "tlb", ARG_NUMBER },
	{ "ways", ARG_NUMBER },
	{ "tlb_policy", ARG_CHOICE, .choices = tlb_policy_names },
	{ "tlb_tags", ARG_CHOICE, .choices = no_yes },
	{ "swap", ARG_NUMBER, .flag = V4MEM_PAGER_BYTES },
	{ "seed", ARG_NUMBER },
	{ "mapped", ARG_CHOICE, .choices = no_yes },
	{}
};

static bool has_frames(const struct command *command)
{
	return arg_is_given(command, "frames");
}

/* Of an option that counts pages. A size that says B or bytes is turned into those. */
static bool count_pages(struct session *session, const struct command *command, const char *name,
			u64 page_size, u32 *count)
{
	const struct arg *arg = arg_named(command, name);
	struct number number = {};

	if (arg->text && !arg->name)
		parse_written_number(arg->text, strlen(arg->text), &number);
	*count = narrow(number.is_bytes ? arg->value / page_size : arg->value);
	if (!number.is_bytes || arg->value % page_size == 0)
		return true;
	advise(session, "%s=%s is no whole number of pages of %llu bytes", name, arg->text, page_size);
	return false;
}

static const char *find_mistake(const struct v4mem_pager *settings, const struct command *command)
{
	if (!settings->frames)
		return "frames= must be at least 1";
	if (arg_is_given(command, "ways") &&
	    (!settings->tlb_ways || !settings->tlb_entries ||
	     settings->tlb_entries % settings->tlb_ways))
		return WAYS_DIVIDE_TLB;
	if (settings->flags & (V4MEM_PAGER_TLB_FIFO | V4MEM_PAGER_TLB_TAGS)) {
		if (!settings->tlb_entries)
			return "tlb_policy= and tlb_tags= need a TLB; give its entries with tlb=";
		if (settings->flags & V4MEM_PAGER_MAPPED)
			return "with mapped=yes the TLB is Linux's page table, so it takes no tlb_policy= or tlb_tags=";
	}
	if (settings->flags & V4MEM_PAGER_BYTES && settings->page_size % V4MEM_BLOCK)
		return "with swap=, page= must be a multiple of 512";
	return NULL;
}

static int run_pager(struct session *session, const struct command *command)
{
	struct v4mem_pager settings = {
		.flags = option_flags(command) |
			 (arg_value(command, "onload") ? V4MEM_PAGER_LOAD_CLEAR : 0) |
			 (arg_value(command, "tlb_policy") ? V4MEM_PAGER_TLB_FIFO : 0) |
			 (arg_value(command, "tlb_tags") ? V4MEM_PAGER_TLB_TAGS : 0) |
			 (arg_value(command, "mapped") ? V4MEM_PAGER_MAPPED : 0),
		.policy = arg_value(command, "policy"),
		.ties = arg_value(command, "ties"),
		.page_size = arg_value_or(command, "page", DEFAULT_PAGE),
		.interval = arg_value(command, "interval"),
		.seed = arg_value_or(command, "seed", 1),
		.tlb_entries = arg_u32(command, "tlb"),
		.tlb_ways = arg_u32(command, "ways"),
	};
	int err;

	if (!settings.page_size)
		advise(session, "page= must be at least 1");
	else if (count_pages(session, command, "frames", settings.page_size, &settings.frames) &&
		 count_pages(session, command, "swap", settings.page_size, &settings.slots) &&
		 find_mistake(&settings, command))
		advise(session, "%s", find_mistake(&settings, command));
	if (session->advice.length)
		return EINVAL;
	err = link_request(&session->link, V4MEM_PAGER_CREATE, &settings);
	if (err)
		return err;
	session->paging.settings = settings;
	symbols_clear(&session->paging.names);
	outcomes_free(&session->paging.last);
	session->began_afresh = true;
	session->changed_pager = true;
	return 0;
}

struct collector {
	struct string_reader reader;
	struct v4mem_reference *next;
};

static void collect(struct string_reader *reader, struct page_run run)
{
	struct collector *collector = container_of(reader, struct collector, reader);

	for (u64 i = 0; i < run.count; i++)
		*collector->next++ = (struct v4mem_reference){
			.page = run.first + i * run.step,
			.flags = run.write ? V4MEM_REFERENCE_WRITE : 0,
		};
}

/* The parser has checked @arg, and counted its references. */
static void read_string(struct session *session, const struct arg *arg, bool of_addresses,
			struct v4mem_reference *references)
{
	struct collector collector = {
		.reader.names = of_addresses ? NULL : &session->paging.names,
		.reader.values = &session->names,
		.reader.add = collect,
		.next = references,
	};

	string_look_ahead(&collector.reader, arg->text);
	string_read(&collector.reader, arg->text);
	string_finish(&collector.reader);
}

static u64 page_given(struct session *session, const struct command *command)
{
	struct v4mem_reference reference;

	read_string(session, arg_named(command, "PAGE"), false, &reference);
	return reference.page;
}

static bool has_pager(const struct session *session)
{
	return session->paging.settings.frames;
}

static int run_refer(struct session *session, const struct command *command)
{
	const struct arg *string = &command->args[0];
	struct v4mem_refer request = { .flags = command->verb->code, .count = string->size };
	struct outcomes *last = &session->paging.last;
	int err;

	if (!has_pager(session))
		return ENXIO;
	if (string->size > V4MEM_MAX_REFERENCES)
		return E2BIG;
	last->references = reallocate(last->references, request.count, sizeof(*last->references));
	last->effects = reallocate(last->effects, request.count, sizeof(*last->effects));
	read_string(session, string, request.flags, last->references);
	request.references = (uintptr_t)last->references;
	request.effects = (uintptr_t)last->effects;
	err = link_request(&session->link, V4MEM_PAGER_REFER, &request);

	last->count = request.done;
	for (size_t i = 0; request.flags && i < last->count; i++)
		last->references[i].page /= session->paging.settings.page_size;
	session->changed_pager = true;
	session->gave_string = true;
	because(session, "that is %u fault%s and %u hit%s in %u reference%s", request.faults,
		plural(request.faults), request.done - request.faults,
		plural(request.done - request.faults), request.done, plural(request.done));
	if (!err)
		say_address(session, request.faults, NOTATION_DECIMAL);
	return err;
}

static int run_outcomes(struct session *session, const struct command *command)
{
	const struct outcomes *last = &session->paging.last;

	if (!has_pager(session))
		return ENXIO;
	for (size_t i = 0; i < last->count; i++)
		buffer_append(&session->result, is_fault(&last->effects[i]) ? "F" : "H", 1);
	explain_outcomes(session);
	return say_none_if_empty(session, 0);
}

static int run_evicted(struct session *session, const struct command *command)
{
	const struct outcomes *last = &session->paging.last;

	if (!has_pager(session))
		return ENXIO;
	for (size_t i = 0; i < last->count; i++)
		if (is_eviction(&last->effects[i]))
			say(session, "%s", page_in_units(session, last->effects[i].victim));
	explain_evictions(session);
	return say_none_if_empty(session, 0);
}

static int compare_frames(const void *a, const void *b)
{
	return (int)((const struct v4mem_entry *)a)->frame - (int)((const struct v4mem_entry *)b)->frame;
}

/* Into the session's table. */
static int fetch_by_frame(struct session *session)
{
	struct table *table = &session->table;
	int err = link_fetch(&session->link, V4MEM_TABLE_RESIDENT, 0, table);

	qsort(table->entries, table->count, sizeof(*table->entries), compare_frames);
	return err;
}

static int run_resident(struct session *session, const struct command *command)
{
	const struct table *table = &session->table;
	int err = fetch_by_frame(session);
	size_t row = 0;

	for (u32 frame = 0; !err && frame < session->paging.settings.frames; frame++) {
		if (row < table->count && table->entries[row].frame == frame)
			say(session, "%s", page_in_units(session, table->entries[row++].page));
		else
			say(session, "-");
	}
	if (!err)
		explain_resident(session, table);
	return err;
}

static int run_ages(struct session *session, const struct command *command)
{
	const struct table *table = &session->table;
	bool has_ages = policy_has(session->paging.settings.policy, V4MEM_POLICY_AGES);
	int err = fetch_by_frame(session);

	for (size_t i = 0; i < table->count; i++)
		say(session, "%s:0b%s", page_in_units(session, table->entries[i].page),
		    spell_bits(has_ages ? table->entries[i].age : 0, 8).text);
	return say_none_if_empty(session, err);
}

static int run_victim(struct session *session, const struct command *command)
{
	struct v4mem_entry victim = {};
	int err = link_request(&session->link, V4MEM_PAGER_VICTIM, &victim);

	session->paging.victim_frame = victim.frame;
	if (!err && victim.users)
		say(session, "%s", page_in_units(session, victim.page));
	else if (!err)
		because(session, "a frame is free, so a fault would take that");
	return say_none_if_empty(session, err);
}

static int run_entry(struct session *session, const struct command *command)
{
	struct v4mem_entry entry = { .page = page_given(session, command) };
	int err = link_request(&session->link, V4MEM_PAGER_ENTRY, &entry);

	if (err)
		return err;
	if (entry.frame != V4MEM_NO_FRAME)
		say(session, "frame=%u r=%d m=%d users=%u", entry.frame,
		    !!(entry.state & V4MEM_ENTRY_R), !!(entry.state & V4MEM_ENTRY_M), entry.users);
	else if (entry.state & V4MEM_ENTRY_ON_SWAP)
		say(session, "swap users=%u", entry.users);
	else
		because(session, "it is in no frame, and has never been written back");
	return say_none_if_empty(session, 0);
}

static int run_workingset(struct session *session, const struct command *command)
{
	struct v4mem_working_set set = { .window = arg_value(command, "WINDOW") };
	struct v4mem_pager_stats stats;
	int err = pager_stats(session, &stats);
	u64 *pages;

	if (err)
		return err;
	set.capacity = stats.pages;
	pages = reallocate(NULL, set.capacity, sizeof(*pages));
	set.pages = (uintptr_t)pages;
	err = link_request(&session->link, V4MEM_PAGER_WORKING_SET, &set);
	if (!err)
		sort_pages(&session->paging.names, pages, set.count);
	for (u64 i = 0; !err && i < set.count; i++)
		say(session, "%s", page_in_units(session, pages[i]));
	free(pages);
	if (set.window && stats.time)
		because(session, "the time is %llu, so these are the pages last used at times %llu to %llu",
			stats.time, stats.time - min(set.window, stats.time) + 1, stats.time);
	return say_none_if_empty(session, err);
}

static const char *const count_names[] = {
	"references", "faults", "evictions", "writebacks", "reads", "copies", "tlb_hits", NULL
};

static const char *const count_meanings[] = {
	"every reference since the pager was started",
	"the references that found their page in no frame, or had to copy it",
	"the faults that found no free frame",
	"the victims that had been written to since they were loaded",
	"the faults whose page came back from swap",
	"the writes to a shared page",
	"the references whose page the TLB had",
};

static int run_counts(struct session *session, const struct command *command)
{
	struct v4mem_pager_stats stats;
	int err = pager_stats(session, &stats);
	const u64 counts[] = {
		stats.counts.references, stats.counts.faults, stats.counts.evictions,
		stats.counts.writebacks, stats.counts.reads, stats.counts.copies,
		stats.counts.tlb_hits,
	};

	for (size_t i = 0; !err && i < (command->count ? command->count : ARRAY_SIZE(counts)); i++) {
		size_t which = command->count ? command->args[i].value : i;

		say(session, "%s=%llu", count_names[which], counts[which]);
		because(session, "%s counts %s", count_names[which], count_meanings[which]);
		if (!strcmp(count_names[which], "writebacks"))
			explain_writebacks(session);
	}
	return err;
}

static const struct parameter preload_options[] = {
	{ "loaded", ARG_NUMBER, .flag = V4MEM_PRELOAD_LOADED },
	{ "used", ARG_NUMBER, .flag = V4MEM_PRELOAD_USED },
	{ "r", ARG_CHOICE, .choices = bit_names, .flag = V4MEM_PRELOAD_R },
	{ "m", ARG_CHOICE, .choices = bit_names },
	{}
};

static int run_preload(struct session *session, const struct command *command)
{
	session->changed_pager = true;
	return link_request(&session->link, V4MEM_PAGER_PRELOAD, &(struct v4mem_entry){
		.flags = option_flags(command),
		.state = (arg_value(command, "r") ? V4MEM_ENTRY_R : 0) |
			 (arg_value(command, "m") ? V4MEM_ENTRY_M : 0),
		.page = page_given(session, command),
		.loaded = arg_value(command, "loaded"),
		.used = arg_value(command, "used"),
	});
}

static int run_on_space(struct session *session, const struct command *command)
{
	struct v4mem_call call = { .argument = arg_value(command, "SPACE") };
	unsigned int request = command->verb->code;
	struct v4mem_pager_stats before, after;
	int err;

	pager_stats(session, &before);
	err = link_request(&session->link, request, &call);
	if (err || pager_stats(session, &after))
		return err;
	session->changed_pager = request == V4MEM_PAGER_DROP;
	if (request == V4MEM_PAGER_CLONE)
		because(session, "space %llu shares %llu page%s with space %llu; none is copied until it is written",
			call.argument, after.pages - before.pages, plural(after.pages - before.pages),
			after.space);
	else if (request == V4MEM_PAGER_DROP)
		because(session, "the pages that no other space has end, which frees %u frame%s",
			after.free_frames - before.free_frames,
			plural(after.free_frames - before.free_frames));
	else if (after.spaces > before.spaces)
		because(session, "space %llu is new, and has no pages yet", call.argument);
	if (request == V4MEM_PAGER_SWITCH && after.settings.flags & V4MEM_PAGER_TLB_TAGS)
		because(session, "the TLB keeps its entries, as each is tagged with its space");
	else if (request == V4MEM_PAGER_SWITCH && after.settings.tlb_entries)
		because(session, "the TLB is emptied, as its entries were for space %llu", before.space);
	return 0;
}

int pager_uv2p(struct session *session, u64 address)
{
	struct v4mem_call call = { .argument = address };
	int err = link_request(&session->link, V4MEM_PAGER_TRANSLATE, &call);
	u64 size = session->paging.settings.page_size;

	because(session, "%s is page %s, offset %s", as_shown(session, address),
		page_as_shown(session, address / size), as_shown(session, address % size));
	if (err)
		return err;
	because(session, "that page is in frame %llu, and %llu * %s + %s is %s", call.result / size,
		call.result / size, as_shown(session, size), as_shown(session, address % size),
		as_shown(session, call.result));
	say_address(session, call.result, session->units);
	return 0;
}

static void advise_on_slots(struct session *session, const struct command *command)
{
	struct v4mem_info info = link_info(&session->link);

	if (info.device_blocks)
		advise(session, "the machine's swap has no hole for so many pages: its largest has %llu bytes",
		       info.swap.largest * V4MEM_BLOCK);
	else
		advise(session, NO_SWAP_DEVICE);
}

static void advise_on_frames(struct session *session, const struct command *command)
{
	if (arg_value(command, "mapped"))
		advise(session, "core cannot spare so many frames: its largest hole has %llu bytes, and each process must still fit",
		       link_info(&session->link).core.largest * V4MEM_CLICK);
}

#define IS_MAPPED { EOPNOTSUPP, MISTAKE, \
	"with mapped=yes, only Linux programs make a pager's pages and spaces", .on_pager = true }
#define TOO_MANY_PAGES { E2BIG, MISTAKE, \
	"a string has at most 33554432 references, and a pager 16777216 pages in 65536 spaces" }
#define NO_MEMORY { ENOMEM, MISTAKE, \
	"the module cannot spare the memory for so many frames or pages; in a cgroup, cached files count as memory in use", \
	advise_on_frames }

static const struct verb verbs[] = {
	{
		.name = "pager",
		.help = "start a pager, with every frame free",
		.example = "pager frames=3 policy=lru\nrefer 1 2 3 1 4 2",
		.options = pager_options,
		.usage = "frames=N [policy=NAME] [OPTION=VALUE...]",
		.is_complete = has_frames,
		.begins_afresh = true,
		.refusals = {
			{ ENOSPC, MISTAKE,
			  "the machine's swap has no hole for so many pages", advise_on_slots },
			{ EINVAL, MISTAKE,
			  "mapped=yes needs swap=, Linux's own size of page, at least 4 frames and 4 ways, onload=set, and a policy that does not know the future" },
			{ E2BIG, MISTAKE,
			  "a pager has at most 4194304 frames, below address 2^64, and 65536 entries of TLB; with swap=, at most 16777216 slots, of at most 4 MiB" },
			NO_MEMORY,
		},
		.run = run_pager,
	}, {
		.name = "refer",
		.help = "refer to these pages; gives the faults. 3w or A* is a write",
		.example = "pager frames=3 policy=lru\nrefer 1 2w 3 1 4",
		.parameters = { { "PAGE", ARG_PAGES, ONE_OR_MORE } },
		.gives_number = true,
		.form = RESULT_COUNTS,
		.refusals = { TOO_MANY_PAGES, NO_MEMORY },
		.run = run_refer,
	}, {
		.name = "touch",
		.help = "the same, for the pages of these addresses",
		.example = "pager frames=2 page=100\ntouch 10 150 120w 230",
		.parameters = { { "ADDRESS", ARG_ADDRESSES, ONE_OR_MORE } },
		.gives_number = true,
		.form = RESULT_COUNTS,
		.refusals = { TOO_MANY_PAGES, NO_MEMORY },
		.run = run_refer,
		.code = V4MEM_REFER_ADDRESSES,
	}, {
		.name = "outcomes",
		.help = "F or H for each of those references",
		.example = "pager frames=3 policy=lru\nrefer 1 2 3 1 4 2\noutcomes",
		.only_looks = true,
		.form = RESULT_OUTCOMES,
		.run = run_outcomes,
	}, {
		.name = "evicted",
		.help = "the pages that they evicted, in order",
		.example = "pager frames=3 policy=lru\nrefer 1 2 3 1 4 2\nevicted",
		.only_looks = true,
		.run = run_evicted,
	}, {
		.name = "resident",
		.help = "the page in each frame",
		.example = "pager frames=3 policy=lru\nrefer 1 2 3 1 4 2\nresident",
		.only_looks = true,
		.run = run_resident,
	}, {
		.name = "victim",
		.help = "the page that a fault would evict now",
		.example = "pager frames=3 policy=lru\nrefer 1 2 3 1 4 2\nvictim",
		.only_looks = true,
		.run = run_victim,
	}, {
		.name = "entry",
		.help = "where a page is, with its bits",
		.example = "pager frames=3 policy=lru\nrefer 1 2 3 1 4 2\nentry 4",
		.parameters = { { "PAGE", ARG_PAGE } },
		.only_looks = true,
		.form = RESULT_FIELDS,
		.run = run_entry,
	}, {
		.name = "ages",
		.help = "the age of each page in a frame",
		.example = "pager frames=3 policy=aging interval=2\nrefer 1 2 1 3\nages",
		.only_looks = true,
		.run = run_ages,
	}, {
		.name = "workingset",
		.help = "the pages used in the last WINDOW units of time",
		.example = "pager frames=3 policy=lru\nrefer 1 2 3 1 4 2\nworkingset 3",
		.parameters = { { "WINDOW", ARG_NUMBER } },
		.only_looks = true,
		.run = run_workingset,
	}, {
		.name = "counts",
		.help = "the pager's counts, or just these",
		.example = "pager frames=3 policy=lru\nrefer 1 2 3 1 4 2\n"
			   "counts faults evictions",
		.parameters = { { "NAME", ARG_CHOICE, ANY_NUMBER, .choices = count_names } },
		.only_looks = true,
		.form = RESULT_COUNTS,
		.run = run_counts,
	}, {
		.name = "preload",
		.help = "put a page into the next frame, before any reference",
		.example = "pager frames=3 policy=lru\npreload 7 m=1\nrefer 1 2 3",
		.parameters = { { "PAGE", ARG_PAGE } },
		.options = preload_options,
		.usage = "PAGE [loaded=T] [used=T] [r=0|1] [m=0|1]",
		.refusals = {
			{ ENOSPC, LESSON, "no frame is free" },
			{ EEXIST, LESSON, "that page is in a frame already" },
			{ EBUSY, MISTAKE, "pages can be preloaded only before the first reference" },
			{ EINVAL, MISTAKE, "a time is at most 2^62" },
			IS_MAPPED, TOO_MANY_PAGES, NO_MEMORY,
		},
		.run = run_preload,
	}, {
		.name = "switch",
		.help = "go on in this address space, which may be new",
		.example = "pager frames=3 policy=lru\nrefer 1 2 3 1 4 2\nswitch 2\nrefer 1",
		.parameters = { { "SPACE", ARG_NUMBER } },
		.refusals = { IS_MAPPED, TOO_MANY_PAGES, NO_MEMORY },
		.run = run_on_space,
		.code = V4MEM_PAGER_SWITCH,
	}, {
		.name = "clone",
		.help = "make a space that shares this one's pages, as fork does",
		.example = "pager frames=3 policy=lru\nrefer 1 2 3 1 4 2\nclone 2\nrefer 4w",
		.parameters = { { "SPACE", ARG_NUMBER } },
		.refusals = {
			{ EEXIST, LESSON, "that space exists already" },
			IS_MAPPED, TOO_MANY_PAGES, NO_MEMORY,
		},
		.run = run_on_space,
		.code = V4MEM_PAGER_CLONE,
	}, {
		.name = "drop",
		.help = "end another space",
		.example = "pager frames=3 policy=lru\nrefer 1 2 3 1 4 2\nswitch 2\ndrop 1",
		.parameters = { { "SPACE", ARG_NUMBER } },
		.refusals = {
			{ EBUSY, LESSON, "that is the present space; 'switch' to another first" },
			{ ESRCH, LESSON, "there is no such space" },
			IS_MAPPED,
		},
		.run = run_on_space,
		.code = V4MEM_PAGER_DROP,
	},
	{}
};

const struct verb_group pager_verbs = { "The pager", SUBJECT_PAGER, verbs };
