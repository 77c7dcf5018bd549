// SPDX-License-Identifier: GPL-2.0
/* What a policy can ask of its pager. */
#include "pager.h"

static struct pager *pager_of(const struct v4mem_context *context)
{
	return container_of(context, struct pager, context);
}

static struct v4mem_frame *frame_at(const struct v4mem_context *context, u32 number)
{
	struct page_frame *frames = pager_of(context)->frames;

	return number < context->frames && frames[number].page ? &frames[number].visible : NULL;
}

static void clear_r(struct v4mem_context *context, struct v4mem_frame *visible)
{
	struct page_frame *frame = whole_frame(visible);
	struct pager *pager = pager_of(context);

	visible->referenced = false;
	/* As on a real processor, only a page that is not in the TLB gets its R set again. */
	if (is_mappable(pager))
		tlb_forget(&pager->tlb, frame);
	if (pager->is_watched && pager->is_evicting)
		pager_report(pager, V4MEM_EVENT_SPARE, V4MEM_WHY_ASKED, frame, 0);
}

static bool goes_before(const struct v4mem_context *context, const struct v4mem_frame *a,
			const struct v4mem_frame *b)
{
	return policy_prefers(pager_of(context), whole_frame(a), whole_frame(b));
}

static u32 random_bits(const struct v4mem_context *context)
{
	const struct pager *pager = pager_of(context);
	__le64 turn = cpu_to_le64(pager->counts.evictions);

	return xxh64(&turn, sizeof(turn), pager->settings.seed);
}

const struct v4mem_calls policy_calls = {
	.frame_at = frame_at,
	.clear_r = clear_r,
	.goes_before = goes_before,
	.random = random_bits,
};
