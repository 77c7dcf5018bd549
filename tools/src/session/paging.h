/* SPDX-License-Identifier: GPL-2.0 */
/* The tool's side of the pager: the names of pages, and the last reference string. */
#ifndef V4MEMCTL_PAGING_H
#define V4MEMCTL_PAGING_H

#include "lib/notation.h"
#include "policies.h"
#include "symbols.h"

/* The module knows pages only by number. Names get these, which no exercise or program has. */
#define FIRST_NAMED_PAGE 0xfacade0000000000ULL

/* References that have been carried out, each with what it did. */
struct outcomes {
	struct v4mem_reference *references;
	struct v4mem_effect *effects;
	size_t count;
};

struct paging {
	struct v4mem_pager settings;	/* with no frames while there is no pager */
	struct symbols names;
	struct outcomes last;		/* of the last 'refer' or 'touch' */
	bool last_is_current;		/* no page has come or gone since */
	bool is_newer;			/* it was started after the arena */
	u32 victim_frame;		/* as 'victim' last gave it */
};

static inline bool is_write(const struct v4mem_reference *reference)
{
	return reference->flags & V4MEM_REFERENCE_WRITE;
}

static inline bool is_fault(const struct v4mem_effect *effect)
{
	return effect->flags & V4MEM_EFFECT_FAULT;
}

static inline bool is_eviction(const struct v4mem_effect *effect)
{
	return effect->flags & V4MEM_EFFECT_EVICTION;
}

const char *page_name(const struct symbols *names, u64 page);
struct numeral spell_page(const struct symbols *names, enum notation notation, u64 page);
struct numeral spell_reference(const struct symbols *names, enum notation notation,
			       const struct v4mem_reference *reference);
struct numeral spell_bits(u64 value, int width);
int compare_pages(const struct symbols *names, u64 a, u64 b);
void sort_pages(const struct symbols *names, u64 *pages, size_t count);
void outcomes_free(struct outcomes *outcomes);

#endif
