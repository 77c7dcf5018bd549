// SPDX-License-Identifier: GPL-2.0
/* What a pager tells of itself: its figures, its tables and its events. Nothing here moves a page. */
#include "pager.h"

/**
 * pager_measure() - report the settings and the counts
 * @pager: the pager
 * @stats: gets them
 */
void pager_measure(const struct pager *pager, struct v4mem_pager_stats *stats)
{
	*stats = (struct v4mem_pager_stats){
		.spaces = pager->spaces.count,
		.id = pager->id,
		.time = pager->time,
		.space = pager->space->number,
		.pages = pager->pages,
		.free_frames = pager->free_frames.free,
		.free_slots = pager->free_slots.free,
		.settings = pager->settings,
		.counts = pager->counts,
	};
}

static u32 state_of(const struct virtual_page *page)
{
	const struct page_frame *frame = page->frame;
	u32 state = page->on_swap ? V4MEM_ENTRY_ON_SWAP : 0;

	if (!frame)
		return state;
	return state | (frame->visible.referenced ? V4MEM_ENTRY_R : 0) |
	       (frame->visible.modified ? V4MEM_ENTRY_M : 0) |
	       (is_in_tlb(frame) ? V4MEM_ENTRY_IN_TLB : 0);
}

static u8 label_of(const struct pager *pager, const struct page_frame *frame)
{
	return pager->policy->label ? policy_measure(pager, frame) : 0;
}

/**
 * pager_describe() - report one page
 * @pager: the pager
 * @page: the page; for NULL, the report has no frame and no users
 * @entry: gets the report
 */
void pager_describe(const struct pager *pager, const struct virtual_page *page,
		    struct v4mem_entry *entry)
{
	*entry = (struct v4mem_entry){ .frame = V4MEM_NO_FRAME };
	if (!page)
		return;
	entry->state = state_of(page);
	entry->page = page->number;
	entry->used = page->used;
	entry->users = page->users;
	if (!page->frame)
		return;
	entry->frame = frame_number(pager, page->frame);
	entry->loaded = page->frame->visible.loaded;
	entry->uses = page->frame->visible.uses;
	entry->age = label_of(pager, page->frame);
}

/**
 * pager_translate() - find where an address of the present space is now, with no reference
 * @pager: the pager
 * @address: the address
 * @physical: gets the physical address
 *
 * Return: 0, or -EFAULT if its page is in no frame.
 */
int pager_translate(const struct pager *pager, u64 address, u64 *physical)
{
	u64 size = pager->settings.page_size, offset;
	const struct virtual_page *page = find_page(pager, div64_u64_rem(address, size, &offset));

	if (!page || !page->frame)
		return -EFAULT;
	*physical = frame_number(pager, page->frame) * size + offset;
	return 0;
}

/**
 * pager_list_working_set() - list the pages of the present space that were used lately
 * @pager: the pager
 * @window: how far back that goes, in units of time
 * @sink: gets their numbers
 */
void pager_list_working_set(const struct pager *pager, u64 window, struct sink *sink)
{
	const struct pair *pair;

	hash_table_for_each(pair, &pager->space->pages) {
		const struct virtual_page *page = pair_item(pair);

		if (pager->time - page->used < window)
			sink->add(sink, &page->number, sizeof(page->number));
	}
}

static void list_space(const struct pager *pager, const struct paged_space *space,
		       struct sink *sink)
{
	const struct pair *pair;
	struct v4mem_entry row;

	hash_table_for_each(pair, &space->pages) {
		pager_describe(pager, pair_item(pair), &row);
		row.space = space->number;
		sink->add(sink, &row, sizeof(row));
	}
}

/**
 * pager_list() - list the pages that are in frames, or those of every space
 * @pager: the pager
 * @table: V4MEM_TABLE_RESIDENT or V4MEM_TABLE_SPACES
 * @sink: gets the rows
 */
void pager_list(struct pager *pager, enum v4mem_table table, struct sink *sink)
{
	const struct page_frame *frame = NULL;
	struct tree_cursor cursor;
	const struct pair *pair;
	struct v4mem_entry row;

	if (table == V4MEM_TABLE_SPACES) {
		tree_for_each(pair, &pager->spaces, &cursor)
			list_space(pager, pair_item(pair), sink);
		return;
	}
	policy_sort_preloads(pager);
	for (u32 i = 0; i < pager->settings.frames && (frame = policy_next(pager, frame)); i++) {
		pager_describe(pager, frame->page, &row);
		sink->add(sink, &row, sizeof(row));
	}
}

/**
 * pager_report() - emit an event about the page in a frame
 * @pager: the pager
 * @what: the event
 * @why: its reason
 * @frame: the frame
 * @count: as enum v4mem_what says
 */
void pager_report(const struct pager *pager, enum v4mem_what what, enum v4mem_why why,
		  const struct page_frame *frame, u64 count)
{
	event_emit(pager->log, &(struct v4mem_event){
		.what = what, .where = V4MEM_WHERE_PAGER, .why = why, .role = V4MEM_ROLE_PAGER,
		.who = pager->id, .extent = { frame->page->number, frame_number(pager, frame) },
		.other = { pager->space->number, state_of(frame->page) }, .count = count,
	});
}

/**
 * pager_report_frames() - emit an event for each frame in use, if those are few and recorded
 * @pager: the pager
 * @what: V4MEM_EVENT_RIVAL or V4MEM_EVENT_FRAME
 */
void pager_report_frames(const struct pager *pager, enum v4mem_what what)
{
	const struct page_frame *frame = NULL;

	if (pager->settings.frames > V4MEM_FRAMES_TOLD || !event_log_is_detailed(pager->log))
		return;
	for (u32 i = 0; i < pager->settings.frames && (frame = policy_next(pager, frame)); i++)
		pager_report(pager, what, V4MEM_WHY_ASKED, frame,
			     what == V4MEM_EVENT_RIVAL ? policy_measure(pager, frame) : label_of(pager, frame));
}

/**
 * pager_report_choice() - emit what the policy has gone by, if that is recorded
 * @pager: the pager
 * @fault: the one that it has chosen for
 */
void pager_report_choice(const struct pager *pager, const struct v4mem_page_fault *fault)
{
	if (pager->policy->figure && event_log_is_detailed(pager->log))
		emit(pager->log, FIGURE, .where = V4MEM_WHERE_PAGER, .role = V4MEM_ROLE_PAGER,
		     .who = pager->id, .count = pager->policy->figure(&pager->context, fault));
	pager_report_frames(pager, V4MEM_EVENT_RIVAL);
}
