// SPDX-License-Identifier: GPL-2.0
/* What an errno means as the result of a command. */
#include <limits.h>

#include "interpreter.h"
#include "lib/extents.h"
#include "lib/kind_names.h"
#include "verbs/verbs.h"

#define NO_SWAP_DEVICE \
	"there is no swap device; attach one with 'v4memctl mkswap DEVICE' and 'v4memctl swapon DEVICE'"

/* When a meaning is shown, besides by 'help'. */
enum showing {
	LESSON,			/* under --explain */
	MISTAKE,		/* also without that */
	EXPLAINED,		/* only if the command has no explanation of its own */
};

struct refusal {
	const char *verbs;	/* with a space on each side; NULL for all */
	int error;
	enum showing showing;
	const char *meaning;
	bool on_pager;		/* it holds only for a command that went to the pager */
	const char *for_page;	/* in place of a meaning that needs a command line */
};

static const struct refusal refusals[] = {
	{ " peek poke fill ", EOPNOTSUPP, MISTAKE,
	  "a pager's frames hold bytes only if it was started with swap=", true },
	{ " peek poke fill ", EFAULT, MISTAKE, "those bytes would go past address 2^64", true },
	{ " uv2p ", EFAULT, LESSON, "a pager's page is in no frame; uv2p causes no fault", true },
	{ " refer touch peek poke fill ", ENOSPC, MISTAKE,
	  "a pager's victim must be written back, but no slot is left; give a larger swap=", true },
	{ " refer touch peek poke fill ", EIO, MISTAKE,
	  "a pager's page could not be written to swap, or did not come back as it was", true },
	{ " refer touch peek poke fill victim ", EPROTO, MISTAKE,
	  "a policy has chosen a victim that is no frame in use", true },
	{ " pager ", ENOSPC, MISTAKE, "the machine's swap has no hole for so many pages" },
	{ " pager ", EINVAL, MISTAKE,
	  "mapped=yes needs swap=, Linux's own size of page, at least 4 frames and 4 ways, onload=set, and a policy that does not know the future" },
	{ " preload switch clone drop ", EOPNOTSUPP, MISTAKE,
	  "with mapped=yes, only Linux programs make a pager's pages and spaces", true },
	{ " spawn ", ENOMEM, LESSON, "pagers have borrowed so much core that no process fits between them" },
	{ " pager ", E2BIG, MISTAKE,
	  "a pager has at most 4194304 frames, below address 2^64, and 65536 entries of TLB; with swap=, at most 16777216 slots, of at most 4 MiB" },
	{ " refer touch preload clone switch ", E2BIG, MISTAKE,
	  "a string has at most 33554432 references, and a pager 16777216 pages in 65536 spaces" },
	{ " pager refer touch preload clone switch ", ENOMEM, MISTAKE,
	  "the module cannot spare the memory for so many frames or pages; in a cgroup, cached files count as memory in use" },
	{ " preload ", ENOSPC, LESSON, "no frame is free" },
	{ " preload ", EEXIST, LESSON, "that page is in a frame already" },
	{ " preload ", EBUSY, MISTAKE, "pages can be preloaded only before the first reference" },
	{ " preload ", EINVAL, MISTAKE, "a time is at most 2^62" },
	{ " clone ", EEXIST, LESSON, "that space exists already" },
	{ " drop ", EBUSY, LESSON, "that is the present space; 'switch' to another first" },
	{ " drop ", ESRCH, LESSON, "there is no such space" },
	{ " refer touch outcomes evicted resident victim entry ages workingset counts preload switch clone drop tick map ",
	  ENXIO, MISTAKE, "there is no pager; start one with 'pager frames=N'", true },
	{ " multilevel ", EINVAL, MISTAKE,
	  "there are 1 to 8 levels of 1 to 60 bits, an entry has 1 to 8 bytes, page= is at least 1, and addresses have 64 bits" },
	{ " contents ", EINVAL, MISTAKE, "that is more bytes than a page has, or lies beyond 2^64" },
	{ " contents ", E2BIG, MISTAKE, "at most 65536 frames can be given, with 1 MiB each" },
	{ " contents fetch ", ENXIO, MISTAKE, "there is no table; give one with 'multilevel'" },
	{ " contents fetch ", EOPNOTSUPP, MISTAKE, "only a 'multilevel' table has bytes behind it" },
	{ " brk grow exec layout ", ENOMEM, LESSON,
	  "text, data and stack would take more than 8 pages, or more clicks than maxmem or core" },
	{ " fork spawn ", EAGAIN, LESSON, "the process table is full" },
	{ " wait ", EAGAIN, LESSON, "it has children, but none has ended" },
	{ " wait ", ECHILD, LESSON, "it has no children" },
	{ " regs ", EAGAIN, LESSON, "a process has registers only while it is in core" },
	{ " exec ", ENFILE, LESSON, "the text table is full" },
	{ " exec ", ENOENT, MISTAKE, "no such program; name one with 'program' first" },
	{ " exec ", ENOEXEC, MISTAKE, "this is not a whole 0407 or 0410 a.out" },
	{ " exec ", E2BIG, MISTAKE, "the arguments take more than 510 bytes" },
	{ " program ", ENOENT, MISTAKE, "no such file, here or beside the scenario" },
	{ " cpu ", EINVAL, MISTAKE,
	  "a register has 16 bits; but ps has only 017 of them, and fps 0147757" },
	{ " step ", EINTR, MISTAKE, "it was stopped by Ctrl-C, between two instructions" },
	{ " program ", ENOEXEC, MISTAKE, "the assembler has found mistakes" },
	{ " program ", EINVAL, MISTAKE, "the fields of an a.out header have 16 bits" },
	{ " brk sbrk ", EBUSY, LESSON, "that would cut into the heap" },
	{ " read write readb writeb access ", EINVAL, MISTAKE,
	  "addresses and words have 16 bits, and bytes 8" },
	{ " arena heap ", EINVAL, MISTAKE,
	  "an option's value is out of its range, or the extent is too small for a header, a chunk or a slab" },
	{ " segments ", EINVAL, MISTAKE,
	  "space= must be a power of two with an address for each segment, and no segment may reach below 0 or wrap around" },
	{ " pagetable ", EINVAL, MISTAKE,
	  "page= must be at least 1, a page can be given only once, and addresses have 64 bits" },
	{ " segments pagetable ", E2BIG, MISTAKE, "a table has at most 65536 entries" },
	{ " translate parts ", ENXIO, MISTAKE,
	  "there is no table; give one with 'segments', 'pagetable' or 'multilevel'" },
	{ " job ", EBUSY, LESSON, "a job at a given address must lie within one hole" },
	{ " job ", EOPNOTSUPP, MISTAKE,
	  "only single, fixed, dynamic and relocatable have jobs, and only the last two take an address" },
	{ " end resize jobs queue reloc bounds address logical load store ", EOPNOTSUPP, MISTAKE,
	  "only single, fixed, dynamic and relocatable have jobs; the others have 'alloc' and 'free'" },
	{ " alloc free ", EOPNOTSUPP, MISTAKE,
	  "map, list, bitmap, buddy, slab, magic, blocks and kr do that; an arena of jobs has 'job' and 'end', and paged has 'sbrk'" },
	{ " realloc ", EOPNOTSUPP, MISTAKE,
	  "list, bitmap, buddy, slab, magic, blocks and kr do that; an arena of jobs has 'resize'" },
	{ " busy ", EOPNOTSUPP, MISTAKE, "map has only 'holes', and paged has 'pages' and 'frames'" },
	{ " bits ", EOPNOTSUPP, MISTAKE, "only bitmap has bits; 'holes' lists what is free" },
	{ " overlay call ", EOPNOTSUPP, MISTAKE, "only single has overlays" },
	{ " compact ", EOPNOTSUPP, MISTAKE, "only relocatable can move what is in it" },
	{ " coalesce ", EOPNOTSUPP, MISTAKE,
	  "only magic waits to be told; list has coalesce=, and the others join their holes unasked" },
	{ " peek poke fill dump break uv2p ", EOPNOTSUPP, MISTAKE,
	  "magic, blocks, kr and paged do that; an arena of jobs has 'load', 'store' and 'address'" },
	{ " sbrk pages frames kalloc kfree ", EOPNOTSUPP, MISTAKE,
	  "the arenas magic, blocks, kr and paged have pages; a process's heap has 'brk' and 'regs'" },
	{ " alloc realloc resize ", ENOMEM, EXPLAINED, "no hole is large enough" },
	{ " kalloc ", ENOMEM, LESSON, "no run of free frames is that long" },
	{ " translate logical ", EFAULT, EXPLAINED,
	  "the address is beyond a limit, or in no valid page" },
	{ " alloc realloc free holes coalesce check ", EUCLEAN, MISTAKE,
	  "a header of the heap has been overwritten; 'damage' says where" },
	{ " arena ", E2BIG, MISTAKE, "that is past the limit on the size of this kind of arena" },
	{ " arena ", EMFILE, MISTAKE, "256 arenas are open already" },
	{ " heap ", ENXIO, MISTAKE, "the process has no heap; give a kind to start one" },
	{ " alloc job resize ", EINVAL, LESSON, "a size must be at least 1" },
	{ " alloc realloc free job ", ENOSPC, MISTAKE,
	  "the arena is at its limit of 4194304 entries" },
	{ " free realloc ", EINVAL, EXPLAINED, "this is no live allocation" },
	{ " job ", EEXIST, MISTAKE, "a job of that name has not ended" },
	{ " end resize reloc bounds address logical load store overlay call ", ESRCH, MISTAKE,
	  "no such job" },
	{ " resize reloc bounds address logical load store overlay call ", EAGAIN, LESSON,
	  "the job is still waiting" },
	{ " address load store ", EFAULT, LESSON, "that is outside the job's bounds" },
	{ " uv2p peek poke fill ", EFAULT, EXPLAINED, "no page is mapped there" },
	{ " sbrk ", ENOMEM, EXPLAINED, "the extent ends first, or the frames run out" },
	{ " sbrk ", EINVAL, LESSON, "the break cannot go below the start of the extent" },
	{ " overlay ", ENOMEM, LESSON, "the job and this segment do not fit in memory together" },
	{ NULL, ESRCH, LESSON, "there is no such process, or it has ended" },
	{ NULL, ENOSPC, LESSON, "swap has no hole large enough" },
	{ NULL, EIO, MISTAKE, "a transfer to or from swap failed; see /proc/v4mem/procs" },
	{ NULL, ENXIO, MISTAKE, "there is no arena; start one with 'arena' or 'heap'" },
	{ NULL, EOPNOTSUPP, MISTAKE, "another kind of arena does that; 'help kinds' lists them",
	  .for_page = "another kind of arena does that; the tab Help lists them" },
	{ NULL, E2BIG, MISTAKE, "one command moves at most 1 MiB" },
};

static const char *meaning_of(const struct refusal *refusal)
{
	return refusal->for_page ? worded(refusal->meaning, refusal->for_page) : refusal->meaning;
}

static const struct refusal *find_refusal(const char *verb, int error, bool on_pager)
{
	char spaced[32];

	snprintf(spaced, sizeof(spaced), " %s ", verb);
	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++)
		if (refusals[i].error == error && (on_pager || !refusals[i].on_pager) &&
		    (!refusals[i].verbs || strstr(refusals[i].verbs, spaced)))
			return &refusals[i];
	return NULL;
}

static void advise_on_swapped_heap(struct session *session)
{
	buffer_add(&session->advice, "process %u has to be in core for its heap to be used, but %s",
		   session->heap_pid, link_info(&session->link).device_blocks ?
			   "swap is full, so no room can be made; end a process, or boot with more swap=" :
			   "there is no swap device to make room with; see 'v4memctl swapon'");
}

static void advise_on_heap(struct session *session, const struct command *command, int err)
{
	bool freeing = !strcmp(command->verb->name, "free") ||
		       !strcmp(command->verb->name, "realloc");
	struct v4mem_stats stats;

	if (!(err == EUCLEAN || (err == EINVAL && freeing)) || arena_stats(session, &stats) ||
	    !stats.damage.kind)
		return;
	if (err == EINVAL && stats.damage.address != arg_value(command, "ADDRESS"))
		return;
	buffer_add(&session->advice, "the heap reports: ");
	describe_damage(&session->advice, &stats.damage, arena_addresses(session, session->units));
}

static void advise_on_machine(struct session *session, const struct command *command, int err)
{
	bool booting = !strcmp(command->verb->name, "boot") && err == EINVAL;
	struct v4mem_info info;

	if (!booting && err != ENOSPC)
		return;
	info = link_info(&session->link);
	if (!info.device_blocks && (!booting || arg_is_given(command, "swap")))
		buffer_add(&session->advice, "%s", NO_SWAP_DEVICE);
	else if (booting)
		buffer_add(&session->advice,
			   "core needs 16 clicks or more within %llu@0, swap must lie within %llu@%d, and each option within its range",
			   info.region_clicks,
			   max(info.device_blocks, 8ULL) - V4MEM_SWAP_FIRST_BLOCK,
			   V4MEM_SWAP_FIRST_BLOCK);
}

static void advise_on_pager(struct session *session, const struct command *command, int err)
{
	struct v4mem_info info;

	if (err == EPROTO)
		buffer_add(&session->advice, BAD_VICTIM, policy_numbered(session->paging.settings.policy)->name);
	if (!command->verb->begins_afresh || (err != ENOSPC && !(err == ENOMEM && arg_value(command, "mapped"))))
		return;
	info = link_info(&session->link);
	if (err == ENOMEM)
		buffer_add(&session->advice, "core cannot spare so many frames: its largest hole has %llu bytes, and each process must still fit",
			   info.core.largest * V4MEM_CLICK);
	else if (info.device_blocks)
		buffer_add(&session->advice, "the machine's swap has no hole for so many pages: its largest has %llu bytes",
			   info.swap.largest * V4MEM_BLOCK);
	else
		buffer_add(&session->advice, "%s", NO_SWAP_DEVICE);
}

static void name_the_arena(struct session *session)
{
	if (session->heap_pid)
		buffer_add(&session->advice, "this is a process's heap: ");
	else
		buffer_add(&session->advice, "this arena is %s: ", kind_name(session->kind));
}

/* Such as "policy= and compact=". */
void add_options_of(struct buffer *buffer, const struct kind_traits *kind)
{
	u32 left = kind->options;

	if (!left)
		buffer_add(buffer, "no options");
	for (const struct parameter *option = arena_options; option->name; option++) {
		if (!(left & option->flag))
			continue;
		left &= ~option->flag;
		buffer_add(buffer, "%s=%s", option->name,
			   !left ? "" : left & (left - 1) ? ", " : " and ");
	}
}

static bool advise_on_options(struct buffer *advice, const struct v4mem_arena *config)
{
	const struct kind_traits *kind = kind_traits(config->kind);

	for (const struct parameter *option = arena_options; option->name; option++) {
		if (config->flags & option->flag & ~kind->options) {
			buffer_add(advice, "%s does not take %s=; it takes ", kind->name,
				   option->name);
			add_options_of(advice, kind);
			return true;
		}
	}
	return false;
}

static void advise_on_extents(struct buffer *advice, const struct v4mem_arena *config,
			      struct v4mem_extent *extents)
{
	const struct kind_traits *kind = kind_traits(config->kind);
	u32 count = config->extent_count;
	const char *problem = extents_problem(extents, count);

	if (!count)
		buffer_add(advice, "%s needs an extent", kind->name);
	else if (count > 1 && !kind->many_extents)
		buffer_add(advice, "%s takes one extent, not %u", kind->name, count);
	else if (problem)
		buffer_add(advice, "%s", problem);
	else if (kind->needs_power_of_two && extents->size & (extents->size - 1))
		buffer_add(advice, "%s needs a power of two for its size, and %llu is none",
			   kind->name, extents->size);
	else if (config->flags & V4MEM_ARENA_MIN)
		buffer_add(advice, "min= must be a power of two, and no larger than the extent");
}

static void advise_on_new_arena(struct session *session, const struct command *command)
{
	struct v4mem_arena config = arena_config(command);
	struct v4mem_extent *extents = arena_extents(command);

	if (!advise_on_options(&session->advice, &config))
		advise_on_extents(&session->advice, &config, extents);
	free(extents);
}

/* Add a line for each thing that @error means as a result. */
void add_meanings_of(struct buffer *buffer, int error)
{
	for (const struct refusal *each = refusals; each < refusals + ARRAY_SIZE(refusals); each++)
		if (each->error == error)
			buffer_add(buffer, "%.*s: %s\n",
				   each->verbs ? (int)strlen(each->verbs) - 2 : INT_MAX,
				   each->verbs ? each->verbs + 1 : "any command", meaning_of(each));
}

void explain_refusal(struct session *session, const struct command *command, int err)
{
	bool on_pager = session->on_pager && !session->on_table;
	const struct refusal *refusal = find_refusal(command->verb->name, err, on_pager);

	if (!strcmp(command->verb->name, "arena") && err == EINVAL)
		advise_on_new_arena(session, command);
	else if (on_pager && command->subject != SUBJECT_UNIT)
		advise_on_pager(session, command, err);
	else if (session->on_arena && session->heap_pid && err == ENOSPC)
		advise_on_swapped_heap(session);
	else if (command->subject == SUBJECT_ARENA)
		advise_on_heap(session, command, err);
	else if (command->subject == SUBJECT_MACHINE)
		advise_on_machine(session, command, err);
	if (err == EOPNOTSUPP && command->subject != SUBJECT_TABLE &&
	    command->subject != SUBJECT_PAGER && !(on_pager && command->verb->or_pager))
		name_the_arena(session);
	if (refusal && refusal->showing == MISTAKE && (!session->advice.length || err == EOPNOTSUPP))
		buffer_add(&session->advice, "%s", meaning_of(refusal));

	if (session->advice.length)
		because(session, "%s", session->advice.chars);
	else if (refusal && (refusal->showing == LESSON || !session->reasons.length))
		because(session, "%s", meaning_of(refusal));
}
