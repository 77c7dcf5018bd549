// SPDX-License-Identifier: GPL-2.0
/* A trace's pages against time. Only the pages that it uses have a row, so gaps take no room. */
#include "lib/progress.h"
#include "survey.h"

static u32 row_of(const struct survey *survey, const struct usage *usage, u64 page)
{
	return (hash_table_find(&survey->ranks, page)->value - 1) * usage->rows / survey->pages;
}

/* After a census. */
struct usage usage_of(const struct survey *survey, u32 most_columns, u32 most_rows)
{
	const struct trace *trace = &survey->trace;
	struct trace_cursor cursor = trace_open(trace);
	struct v4mem_reference references[TRACE_CHUNK];
	struct progress progress = progress_start();
	struct usage usage = {
		.columns = min_t(u64, trace->count, most_columns),
		.rows = min(survey->pages, most_rows),
	};
	u64 time = 0;
	size_t count;

	usage.first_pages = reallocate(NULL, usage.rows, sizeof(*usage.first_pages));
	for (u32 row = 0; row < usage.rows; row++)
		usage.first_pages[row] =
			survey->pages_in_order[DIV_ROUND_UP((u64)row * survey->pages, usage.rows)];

	usage.cells = allocate_zeroed(usage.rows * usage.columns);
	while ((count = trace_fetch(&cursor, references, TRACE_CHUNK))) {
		for (size_t i = 0; i < count; i++, time++) {
			u8 *cell = &usage.cells[row_of(survey, &usage, references[i].page) * usage.columns +
						time * usage.columns / trace->count];

			*cell = max_t(u8, *cell, is_write(&references[i]) ? USE_WRITE : USE_READ);
		}
		progress_show(&progress, "drawing: %llu%%", 100 * time / trace->count);
	}
	progress_end(&progress);
	trace_close(&cursor);
	return usage;
}

void usage_free(struct usage *usage)
{
	free(usage->cells);
	free(usage->first_pages);
}
