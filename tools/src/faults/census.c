// SPDX-License-Identifier: GPL-2.0
/* Which pages a trace has. That takes a pass of its own, so it is left out where it can be. */
#include "lib/progress.h"
#include "survey.h"

static void add_page(struct survey *survey, u64 page)
{
	u32 count = survey->ranks.count;

	if (count == V4MEM_MAX_PAGES)
		die(EXIT_TROUBLE, "the trace has more than the limit of %u distinct pages", count);
	if (hash_table_reserve(&survey->ranks, count + 1))
		die(EXIT_TROUBLE, "out of memory");
	hash_table_set(&survey->ranks, page, count + 1);
	survey->pages_in_order = make_room(survey->pages_in_order, count, sizeof(page));
	survey->pages_in_order[count] = page;
}

void survey_take_census(struct survey *survey)
{
	struct trace_cursor cursor = trace_open(&survey->trace);
	struct v4mem_reference references[TRACE_CHUNK];
	struct progress progress = progress_start();
	size_t count;

	while ((count = trace_fetch(&cursor, references, TRACE_CHUNK))) {
		for (size_t i = 0; i < count; i++)
			if (!hash_table_find(&survey->ranks, references[i].page))
				add_page(survey, references[i].page);
		progress_show(&progress, "counting: %u pages", survey->ranks.count);
	}
	trace_close(&cursor);

	survey->pages = survey->ranks.count;
	sort_pages(&survey->trace.names, survey->pages_in_order, survey->pages);
	for (u32 i = 0; i < survey->pages; i++)
		hash_table_set(&survey->ranks, survey->pages_in_order[i], i + 1);
	progress_end(&progress);
}
