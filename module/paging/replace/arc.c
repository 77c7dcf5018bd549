// SPDX-License-Identifier: GPL-2.0
/*
 * The adaptive replacement cache, of Megiddo and Modha, 2003. T1 has the pages that have been used
 * once, and T2 those that have been used again. B1 and B2 remember pages that were evicted from
 * them. A fault on one of those shows which list was too short, and moves the target size of T1.
 */
#include <v4mem_policy.h>

/* The target needs its fraction, or it would drift from the paper's. */
#define FRACTION_BITS	32
#define ONE_PAGE	(1ULL << FRACTION_BITS)

enum list { NO_LIST, T1, T2, B1, B2, LISTS };

struct arc {
	struct list_head lists[LISTS];	/* the page that was used longest ago is first */
	u32 sizes[LISTS];
	u64 target;			/* the paper's p */
};

struct arc_page {
	struct list_head link;
	struct v4mem_frame *frame;	/* while it is in T1 or T2 */
	enum list list;
};

static struct arc_page *first_of(const struct arc *arc, enum list list)
{
	return list_first_entry(&arc->lists[list], struct arc_page, link);
}

static void move_to(struct arc *arc, struct arc_page *page, enum list list)
{
	if (page->list != NO_LIST) {
		list_del(&page->link);
		arc->sizes[page->list]--;
	}
	page->list = list;
	if (list != NO_LIST) {
		list_add_tail(&page->link, &arc->lists[list]);
		arc->sizes[list]++;
	}
}

/* The shorter the list that has remembered the page, the more that tells. */
static u64 step_for(const struct arc *arc, enum list list, enum list other)
{
	return max(ONE_PAGE, div64_u64(arc->sizes[other] * ONE_PAGE, arc->sizes[list]));
}

static u64 target_after(const struct v4mem_context *pager, const struct v4mem_page_fault *fault)
{
	const struct arc_page *page = fault->page_state;
	const struct arc *arc = pager->state;

	if (page->list == B1)
		return min(arc->target + step_for(arc, B1, B2), pager->frames * ONE_PAGE);
	if (page->list == B2)
		return arc->target - min(arc->target, step_for(arc, B2, B1));
	return arc->target;
}

/* The most pages that T1 may have, and not give the victim. A page from B2 wins a tie for T2. */
static u64 share_of_t1(const struct v4mem_context *pager, const struct v4mem_page_fault *fault)
{
	const struct arc_page *page = fault->page_state;
	u64 target = target_after(pager, fault);

	if (page->list == B2 && target)
		target--;
	return min(target >> FRACTION_BITS, pager->frames - 1ULL);
}

static void start(struct v4mem_context *pager)
{
	struct arc *arc = pager->state;

	for (enum list list = T1; list < LISTS; list++)
		INIT_LIST_HEAD(&arc->lists[list]);
}

static void loaded(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	struct arc_page *page = frame->page_state;
	struct arc *arc = pager->state;
	const u32 *sizes = arc->sizes;

	page->frame = frame;
	move_to(arc, page, page->list == NO_LIST ? T1 : T2);
	if (sizes[T1] + sizes[B1] > pager->frames)
		move_to(arc, first_of(arc, B1), NO_LIST);
	else if (sizes[T1] + sizes[T2] + sizes[B1] + sizes[B2] > 2 * pager->frames)
		move_to(arc, first_of(arc, B2), NO_LIST);
}

static void used(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	move_to(pager->state, frame->page_state, T2);
}

static struct v4mem_frame *choose(const struct v4mem_context *pager, const struct v4mem_page_fault *fault)
{
	const struct arc *arc = pager->state;

	return first_of(arc, arc->sizes[T1] > share_of_t1(pager, fault) ? T1 : T2)->frame;
}

static void evicting(struct v4mem_context *pager, struct v4mem_frame *frame,
		     const struct v4mem_page_fault *fault)
{
	struct arc_page *page = frame->page_state;
	struct arc *arc = pager->state;

	arc->target = target_after(pager, fault);
	move_to(arc, page, page->list == T1 ? B1 : B2);
}

/* Only a page that was evicted is remembered. */
static void removed(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	struct arc_page *page = frame->page_state;

	if (page->list == T1 || page->list == T2)
		move_to(pager->state, page, NO_LIST);
}

static void page_ended(struct v4mem_context *pager, void *page)
{
	move_to(pager->state, page, NO_LIST);
}

static u64 list_of(const struct v4mem_context *pager, const struct v4mem_frame *frame)
{
	const struct arc_page *page = frame->page_state;

	return page->list;
}

V4MEM_POLICY(arc) = {
	.name = "arc",
	.rule = "the page used longest ago in list 1 (used once) if that has more than its share, or else in list 2 (used again)",
	.measure_name = "list",
	.figure_name = "share of list 1, which follows the faults on pages that were evicted lately,",
	.label = "list",
	.flags = V4MEM_POLICY_HITS,
	.pager_state = sizeof(struct arc),
	.page_state = sizeof(struct arc_page),
	.start = start,
	.loaded = loaded,
	.used = used,
	.choose = choose,
	.evicting = evicting,
	.removed = removed,
	.page_ended = page_ended,
	.measure = list_of,
	.figure = share_of_t1,
};
