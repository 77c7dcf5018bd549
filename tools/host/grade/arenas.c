// SPDX-License-Identifier: GPL-2.0
/* The module's own arenas on the traces, as 'v4memctl compare' runs them, with first fit. */
#include "grade.h"
#include "workload/comparison.h"

#define ARENAS		"kr,blocks,list,buddy,slab"
#define MAX_ARENAS	5

static double utilisation_in(const struct comparison *comparison, struct scheme *scheme)
{
	if (!scheme->excuse)
		player_run(comparison, scheme);
	if (!scheme->has_row || was_stopped(comparison, scheme) || scheme->score.failed)
		return -1;
	return (double)scheme->score.most_used / scheme->score.at_end.peak;
}

static void run_on_trace(struct arena_row *row, const struct grading *grading, size_t index)
{
	struct comparison comparison = {
		.workload = grading->traces[index]->workload, .limit = grading->rules.nanoseconds,
	};
	struct scheme *scheme;

	comparison.workload.layout = (struct layout){};
	schemes_choose_size(&comparison, 0);
	schemes_list(&comparison, ARENAS);
	for_each_scheme(scheme, &comparison) {
		if (scheme->config.policy != V4MEM_FIRST_FIT)
			continue;
		row->name = scheme->kind->name;
		row->utilisations = reallocate(row->utilisations, index + 1, sizeof(double));
		row++->utilisations[index] = utilisation_in(&comparison, scheme);
	}
	free(comparison.schemes);
}

/* The last row has no name. */
struct arena_row *run_arenas(const struct grading *grading)
{
	struct arena_row *rows = allocate_zeroed((MAX_ARENAS + 1) * sizeof(*rows));

	for (size_t i = 0; i < grading->trace_count; i++)
		run_on_trace(rows, grading, i);
	return rows;
}

void arena_rows_free(struct arena_row *rows)
{
	for (struct arena_row *row = rows; row && row->name; row++)
		free(row->utilisations);
	free(rows);
}
