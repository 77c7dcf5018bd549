/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: The pager
 *
 * A pager gives the pages of some address spaces a few frames to share. A reference
 * to a page that is in a frame is a hit. Any other is a fault, which brings the page
 * in, and may have to evict another. A policy chooses that victim; those in replace/
 * know the pager only through include/v4mem_policy.h.
 *
 * Start at pager_reference(), and go on to pager_fault().
 *
 * A space has a hashed page table, so that its pages may lie anywhere in 64 bits. A
 * page stays in that table until the space ends, whether or not it is in a frame.
 *
 * Real programs can use a pager too; mapped.c says how.
 *
 * A reference that fails has changed nothing. The caller locks.
 */
#ifndef V4MEM_PAGER_H
#define V4MEM_PAGER_H

#include "alloc/map/map.h"
#include "lib/backing_store.h"
#include "lib/hash_table.h"
#include "registry.h"

#define NO_SLOT	U32_MAX
#define NEVER	U64_MAX		/* as a time */

/* Spaces that share a page have it under the same number. */
struct virtual_page {
	struct page_frame *frame;	/* or NULL */
	u32 users;			/* the spaces that have it */
	bool on_swap;			/* it has been written back */
	u64 number;
	u64 used;			/* the time of its last reference */
	u32 slot;
	u64 checksum;			/* of what its slot has */
	u64 policy_state[];
};

struct page_frame {
	struct v4mem_frame visible;	/* to the policy */
	struct virtual_page *page;	/* NULL if it is free */
	u8 *bytes;			/* NULL until it is first used, or without swap */
	u64 next_use;			/* the time, if the policy foresees it */
	struct list_head tlb_entries;	/* that lead to it; with tags, one for each space */
};

struct paged_space {
	u64 number;
	struct hash_table pages;	/* by number */
};

struct tlb_entry {
	struct list_head in_set;
	struct list_head of_frame;
	struct page_frame *frame;	/* NULL if it is not in use */
	const struct paged_space *tag;	/* NULL if the TLB has no tags */
};

/* Another's page table, which may have an entry for any page that the TLB has, and for no other. */
struct page_mapper {
	void (*unmap)(struct page_mapper *mapper, u64 page);
};

struct tlb {
	struct tlb_entry *entries;
	u32 entry_count;
	struct list_head *sets;		/* each has its entries in the order in which they will be taken */
	u32 set_count;			/* 0 if there is no TLB */
	bool is_fifo;
	bool has_tags;
	struct page_mapper *mapper;	/* or NULL */
};

/* The counts are of all that there have ever been. */
struct touch_ring {
	struct v4mem_page_touch *touches;	/* NULL unless it is traced */
	u64 added;
	u64 taken;
	u64 lost;
};

struct pager {
	u64 id;
	struct v4mem_pager settings;
	struct v4mem_pager_counts counts;
	struct event_log *log;
	bool is_watched;		/* the record or a tracepoint wants this string's events */
	u64 time;
	u64 since_tick;			/* references */

	struct tree spaces;		/* by number */
	struct paged_space *space;	/* the present one */
	u32 pages;			/* in all their tables */
	struct tlb tlb;

	struct page_frame *frames;
	struct map free_frames;

	const struct v4mem_page_policy *policy;
	struct v4mem_context context;	/* what the policy sees */
	u8 *frame_states;		/* the policy's, one after another */
	void *new_page_state;		/* always zeros */
	bool has_preloads;		/* that the policy has been told of in the wrong order */
	bool is_evicting;

	/* Only if the frames hold bytes. */
	u8 *incoming;			/* a page on its way to a frame; otherwise zeros */
	struct backing_store *store;
	struct map free_slots;

	/* Only if it can be mapped. */
	struct page_frame *newest[V4MEM_MIN_MAPPED_FRAMES];	/* the one loaded last is first */
	u64 last_space;
	int last_failure;		/* why a program last got SIGBUS, or 0 */
	struct touch_ring trace;
};

/* One reference. */
struct page_use {
	u64 number;
	bool write;
	u64 next_use;
};

/* The state in which a page starts in its frame. */
struct arrival {
	u64 loaded;
	u64 used;
	u64 next_use;
	bool referenced;
	bool modified;
};

static inline bool holds_bytes(const struct pager *pager)
{
	return pager->settings.flags & V4MEM_PAGER_BYTES;
}

static inline bool is_mappable(const struct pager *pager)
{
	return pager->settings.flags & V4MEM_PAGER_MAPPED;
}

static inline bool load_sets_r(const struct pager *pager)
{
	return !(pager->settings.flags & V4MEM_PAGER_LOAD_CLEAR) &&
	       !(pager->policy->flags & V4MEM_POLICY_LOAD_CLEAR);
}

static inline bool is_in_tlb(const struct page_frame *frame)
{
	return !list_empty(&frame->tlb_entries);
}

static inline struct page_frame *whole_frame(const struct v4mem_frame *visible)
{
	return container_of(visible, struct page_frame, visible);
}

static inline size_t size_of_page(const struct pager *pager)
{
	return sizeof(struct virtual_page) + pager->policy->page_state;
}

static inline u32 frame_number(const struct pager *pager, const struct page_frame *frame)
{
	return frame - pager->frames;
}

/* For each turn of a loop over a reference string, whose request has these @flags. */
static inline bool stopped_by_now(u64 turn, u32 flags)
{
	if (killed_by_now(turn))
		return true;
	return flags & V4MEM_REFER_INTERRUPTIBLE && is_time_to_yield(turn) && signal_pending(current);
}

/* In the present space. NULL if that has never referred to it. */
static inline struct virtual_page *find_page(const struct pager *pager, u64 number)
{
	return pair_item(hash_table_find(&pager->space->pages, number));
}

/* Each file calls only those that are listed later. */

/* pager.c */
struct pager *pager_create(const struct v4mem_pager *settings, struct backing_store *store,
			   struct event_log *log);
void pager_destroy(struct pager *pager);

/* mapped.c */
enum page_rights { RIGHTS_NONE, RIGHTS_TO_READ, RIGHTS_TO_WRITE };

/* What a page table may now have for a page. */
struct translation {
	u8 *bytes;
	enum page_rights rights;
};

bool mapped_settings_are_valid(const struct v4mem_pager *settings);
void mapped_complete_settings(struct pager *pager);
void mapped_place_frames(struct pager *pager, u8 *core);
struct paged_space *mapped_fork(struct pager *pager, const struct paged_space *parent);
int mapped_touch(struct pager *pager, struct paged_space *space, u64 number, bool write,
		 struct translation *translation);
int mapped_take_trace(struct pager *pager, struct v4mem_trace *request,
		      struct v4mem_page_touch *touches);

/* strings.c */
int pager_refer(struct pager *pager, struct v4mem_refer *request,
		struct v4mem_reference *references, struct v4mem_effect *effects);
int pager_transfer(struct pager *pager, struct v4mem_extent range, u8 *bytes, bool write);

/* hit_or_fault.c */
int pager_reference(struct pager *pager, const struct page_use *use, struct v4mem_effect *effect);
void pager_tick(struct pager *pager, u64 ticks);

/* fault.c */
int pager_fault(struct pager *pager, const struct page_use *use, struct virtual_page *old,
		struct v4mem_effect *effect);

/* preload.c */
int pager_preload(struct pager *pager, const struct v4mem_entry *given);

/* future.c */
struct future {
	const struct v4mem_reference *references;
	u32 count;
	u32 flags;			/* of the request */
	u32 *gaps;			/* from each to the next for its page; 0 for the last */
};

int future_foresee(struct future *future, struct pager *pager);
void future_forget(struct future *future, struct pager *pager, u32 done);
void future_set_next_use(struct pager *pager, struct virtual_page *page, u64 time);

/* spaces.c */
int space_switch(struct pager *pager, u64 number);
struct paged_space *space_copy(struct pager *pager, const struct paged_space *original, u64 number);
int space_clone(struct pager *pager, u64 number);
int space_drop(struct pager *pager, u64 number);
void space_drop_all(struct pager *pager);
struct virtual_page *space_new_page(struct pager *pager, u64 number);
void space_enter_page(struct pager *pager, struct virtual_page *page);

/* frame_table.c */
struct page_frame *frame_choose(struct pager *pager, const struct v4mem_page_fault *fault);
int frame_describe_victim(struct pager *pager, struct v4mem_entry *entry);
int frame_prepare(struct pager *pager, struct page_frame *frame);
void frame_load(struct pager *pager, struct page_frame *frame, struct virtual_page *page,
		const struct arrival *arrival);
void frame_evict(struct pager *pager, struct page_frame *frame, const struct v4mem_page_fault *fault);
void frame_release(struct pager *pager, struct page_frame *frame);

/* slots.c */
int slot_write(struct pager *pager, const struct page_frame *frame);
int slot_read(struct pager *pager, const struct virtual_page *page);
void slot_release(struct pager *pager, struct virtual_page *page);

/* policy_calls.c */
extern const struct v4mem_calls policy_calls;

/* tlb.c */
int tlb_start(struct tlb *tlb, const struct v4mem_pager *settings);
void tlb_stop(struct tlb *tlb);
bool tlb_look_up(struct tlb *tlb, const struct paged_space *space, struct page_frame *frame);
void tlb_forget_entry(struct tlb *tlb, const struct paged_space *space, struct page_frame *frame);
void tlb_forget(struct tlb *tlb, struct page_frame *frame);
void tlb_forget_space(struct tlb *tlb, const struct paged_space *space);

/* inspect.c */
void pager_measure(const struct pager *pager, struct v4mem_pager_stats *stats);
void pager_describe(const struct pager *pager, const struct virtual_page *page,
		    struct v4mem_entry *entry);
int pager_translate(const struct pager *pager, u64 address, u64 *physical);
void pager_list_working_set(const struct pager *pager, u64 window, struct sink *sink);
void pager_list(struct pager *pager, enum v4mem_table table, struct sink *sink);
void pager_report(const struct pager *pager, enum v4mem_what what, enum v4mem_why why,
		  const struct page_frame *frame, u64 count);
void pager_report_frames(const struct pager *pager, enum v4mem_what what);
void pager_report_choice(const struct pager *pager, const struct v4mem_page_fault *fault);

/* policy.c */
int policy_start(struct pager *pager);
void policy_stop(struct pager *pager);
void *policy_new_frame_state(struct pager *pager, u32 number);
void policy_remove(struct pager *pager, struct page_frame *frame);
void policy_sort_preloads(struct pager *pager);
struct page_frame *policy_choose(struct pager *pager, const struct v4mem_page_fault *fault);
u64 policy_measure(const struct pager *pager, const struct page_frame *frame);
bool policy_prefers(const struct pager *pager, const struct page_frame *a, const struct page_frame *b);
const struct page_frame *policy_next(const struct pager *pager, const struct page_frame *frame);

#endif
